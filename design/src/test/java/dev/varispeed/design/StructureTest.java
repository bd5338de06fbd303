package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Filter;
import dev.varispeed.design.FractionalDelay.Criterion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static final double[] SIGNAL = Obvious.noise(1, 60);

    /** Irrational, so that none falls on a seam, where a kernel with jumps has two values. They pass both ends. */
    private static double[] positions(double step) {
        return IntStream.range(0, (int) (80 / step))
                .mapToDouble(i -> i * step - 3 * Math.PI)
                .toArray();
    }

    private static void assertReadsAsItsKernel(Structure structure, Filter filter, double[] positions, double stretch) {
        double[] direct = Arrays.stream(positions)
                .map(position -> Obvious.read(filter, SIGNAL, position, stretch))
                .toArray();
        assertThat(structure.read(SIGNAL, positions)).containsExactly(direct, within(1e-11));
    }

    @Property(seed = "5", tries = 40)
    void directAndModifiedFarrowReadAsTheirKernels(
            @ForAll @IntRange(min = 2, max = 12) int taps,
            @ForAll @IntRange(max = 6) int order,
            @ForAll @DoubleRange(min = 0.2, max = 3) double step) {
        Filter any = Obvious.randomFilter(taps, 1, 1 + order % 3, 1, taps - 1, order);
        assertReadsAsItsKernel(Structure.directFarrow(any), any, positions(step), 1);
        Filter symmetric =
                FractionalDelay.optimal(Criterion.LEAST_SQUARES, taps, 0.8).toFarrow(order);
        assertReadsAsItsKernel(Structure.modifiedFarrow(symmetric), symmetric, positions(step), 1);
    }

    @Property(seed = "5", tries = 60)
    void theGeneralStructuresReadAsAnyKernel(
            @ForAll @IntRange(min = 1, max = 3) int factor,
            @ForAll @IntRange(min = 1, max = 4) int perSample,
            @ForAll @IntRange(min = 1, max = 11) int segments,
            @ForAll @IntRange(max = 5) int order,
            @ForAll @DoubleRange(min = 1, max = 5) double step) {
        Filter filter = Obvious.randomFilter(segments, factor, 1 + order, perSample, segments, order);
        assertReadsAsItsKernel(
                Structure.generalizedFarrow(filter),
                filter,
                Arrays.stream(Obvious.noise(order, 50)).map(x -> 30 + 40 * x).toArray(),
                1);
        assertReadsAsItsKernel(Structure.transposedFarrow(filter), filter, positions(step), step);
        assertReadsAsItsKernel(Structure.stretchedKernel(filter), filter, positions(step), step);
        assertReadsAsItsKernel(Structure.stretchedKernel(filter), filter, positions(1 / step), 1);
    }

    @Property(seed = "5", tries = 30)
    void theLinearLagrangeEvaluatorReadsAsItsKernel(@ForAll @IntRange(max = 63) int order) {
        assertReadsAsItsKernel(Structure.linearLagrange(order), Filters.lagrange(order), positions(0.9), 1);
    }

    @Test
    void theCutoffFollowsARisingStep() {
        // As the step goes from 1.2 to 3, a tone at 0.1 stays in the band, and one at 0.7 has left it by step 2.
        Filter filter = FractionalDelay.kaiserWindow(32, 0.8, 0.8).toFarrow(7);
        double[] positions = IntStream.range(0, 3000)
                .mapToDouble(i -> 1.2 * i + 3e-4 * i * i)
                .toArray();
        double[] signal = IntStream.range(0, 6400)
                .mapToDouble(n -> Math.sin(0.1 * Math.PI * n) + Math.sin(0.7 * Math.PI * n))
                .toArray();
        for (Structure structure : List.of(Structure.transposedFarrow(filter), Structure.stretchedKernel(filter))) {
            double[] output = structure.read(signal, positions);
            for (int i = 1400; i < 2950; i++) {
                assertThat(output[i]).isCloseTo(Math.sin(0.1 * Math.PI * positions[i]), within(2e-4));
            }
        }
    }

    @Test
    void aStructureRefusesWhatItCannotRun() {
        Filter cubic = Filters.lagrange(3);
        assertThatThrownBy(() -> Structure.modifiedFarrow(Obvious.randomFilter(1, 1, 1, 1, 4, 2)))
                .hasMessageContaining("symmetric");
        assertThatThrownBy(() -> Structure.directFarrow(Filters.sinc(3, 8, 60, 1)))
                .hasMessageContaining("generalized");
        assertThatThrownBy(() -> Structure.transposedFarrow(cubic).read(SIGNAL, positions(0.5)))
                .hasMessageContaining("only lowers the rate");
        assertThatThrownBy(() -> Structure.directFarrow(cubic).read(SIGNAL, new double[] {Double.NaN}))
                .hasMessageContaining("position NaN");
    }
}
