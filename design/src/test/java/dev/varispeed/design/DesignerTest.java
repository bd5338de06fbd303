package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer.Candidate;
import dev.varispeed.design.Designer.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignerTest {
    private static final Specification SPECIFICATION = Specification.forBand(0.75);

    private final Designer designer = new Designer();

    @ParameterizedTest
    @CsvSource({
        "LAGRANGE, 4, 3, 96, 61.38",
        "LAGRANGE, 4, 3, 129, 62.13",
        "B_SPLINE, 4, 3, 96, 75.43",
        "O_MOMS, 4, 3, 96, 85.82",
        "B_SPLINE, 4, 6, 256, 132.87"
    })
    void fixedKernelsReachTheThesissFigures(Kernel kernel, int factor, int order, int taps, double publishedDb) {
        assertThat(Obvious.worstErrorDb(designer.oversampled(SPECIFICATION, kernel, factor, order, taps), 0.75))
                .isCloseTo(publishedDb, within(0.05));
    }

    @Test
    void optimisedKernelsLieBetweenTheThesissFiguresAndItsBound() {
        assertThat(Obvious.worstErrorDb(designer.oversampled(SPECIFICATION, Kernel.OIB, 4, 3, 96), 0.75))
                .isBetween(89.10, 93.97);
        assertThat(Obvious.worstErrorDb(designer.oversampled(SPECIFICATION, Kernel.JOINT, 4, 3, 96), 0.75))
                .isBetween(93.42, 94.0);
        assertThat(Obvious.worstErrorDb(designer.generalizedFarrow(SPECIFICATION, 3, 99, 4), 0.75))
                .isCloseTo(93.97, within(0.05));
    }

    @Test
    void theConventionalDesignHasTheThesissErrors() {
        Response response = Response.of(designer.oversampledSeparately(SPECIFICATION, Kernel.LAGRANGE, 4, 3, 96));
        assertThat(response.attenuationDb(1.25)).isCloseTo(57.34, within(0.05));
        assertThat(response.passbandError(0.75)).isCloseTo(1.79e-3, withinPercentage(1));
    }

    @Test
    void farrowFiltersReachTheThesissFigures() {
        assertThat(Obvious.worstErrorDb(designer.farrow(Specification.forBand(20 / 24.0), 5, 32), 20 / 24.0))
                .isCloseTo(85.9, within(0.1));
        assertThat(Response.of(designer.farrow(SPECIFICATION.imagesOnly(), 6, 41))
                        .imageAttenuationDb(0.75))
                .isCloseTo(114.8, within(0.15));
    }

    @Test
    void leastSquaresReachesTheThesissFigure() {
        Response response = Response.of(designer.oversampled(SPECIFICATION.leastSquares(), Kernel.LAGRANGE, 4, 3, 96));
        assertThat(Math.hypot(response.squareError(0, 0.75), response.squareError(1.25, 8)))
                .isCloseTo(Math.hypot(1.86e-4, 8.05e-4), withinPercentage(5));
    }

    @Test
    void eachNormWinsByItsOwnMeasureUnderAPassbandLimitToo() {
        for (Specification specification : List.of(SPECIFICATION, SPECIFICATION.passbandError(1e-3))) {
            Response peak = Response.of(designer.farrow(specification, 3, 14));
            Response squares = Response.of(designer.farrow(specification.leastSquares(), 3, 14));
            assertThat(peak.attenuationDb(1.25)).isGreaterThan(squares.attenuationDb(1.25));
            assertThat(squares.squareError(1.25, 20)).isLessThan(peak.squareError(1.25, 20));
        }
    }

    @Test
    void aWeightSetsTheRatioOfTheErrors() {
        Specification weighted = SPECIFICATION.stopbandWeight(100);
        for (Filter filter : List.of(designer.farrow(weighted, 6, 14), designer.polyphase(weighted, 7, 14, 10))) {
            Response response = Response.of(filter);
            assertThat(response.attenuationDb(1.25) + 20 * Math.log10(response.passbandError(0.75)))
                    .isCloseTo(40, within(0.3));
        }
    }

    @Property(seed = "5", tries = 16)
    void aPassbandLimitIsKeptAndUsed(
            @ForAll @IntRange(min = 8, max = 16) int taps,
            @ForAll @IntRange(min = 1, max = 4) int digits,
            @ForAll boolean squares) {
        double limit = Math.pow(10, -digits);
        Specification specification = SPECIFICATION.passbandError(limit);
        Filter filter = designer.farrow(squares ? specification.leastSquares() : specification, 5, taps);
        assertThat(Response.of(filter).passbandError(0.75)).isBetween(0.97 * limit, limit);
    }

    @Property(seed = "5", tries = 24)
    void timeConstraintsHoldExactly(
            @ForAll @IntRange(min = 6, max = 20) int segments,
            @ForAll @IntRange(min = 1, max = 2) int perSample,
            @ForAll @IntRange(min = 3, max = 6) int order) {
        Filter filter = designer.generalizedFarrow(
                Specification.forBand(0.5).interpolating().continuous(1), order + 1, segments, perSample);
        for (int n = -12; n <= 12; n++) {
            assertThat(filter.valueAt(n)).isCloseTo(n == 0 ? 1 : 0, within(1e-10));
        }
        for (int seam = 0; seam <= segments; seam++) {
            double time = (seam - segments / 2.0) / perSample;
            double bend = filter.valueAt(time + 1e-7) - 2 * filter.valueAt(time) + filter.valueAt(time - 1e-7);
            assertThat(bend).isCloseTo(0, within(1e-10));
        }
    }

    @Test
    void anEarlierStopbandIsHonoured() {
        Response response = Response.of(designer.oversampled(SPECIFICATION.stopbandFrom(1), Kernel.OIB, 2, 4, 80));
        assertThat(response.attenuationDb(1)).isGreaterThan(80);
    }

    @Test
    void aSurplusOfTapsDoesNotBlowUpTheTransition() {
        Response response = Response.of(designer.oversampled(Specification.forBand(0.3), Kernel.B_SPLINE, 2, 9, 100));
        assertThat(response.attenuationDb(1.7)).isGreaterThan(150);
        assertThat(Arrays.stream(response.sweep(2)[1]).max().orElseThrow()).isLessThan(1.015);
    }

    @Test
    void rippleBuysBloksThirtyDecibels() {
        Specification wide = Specification.forBand(0.9);
        Response rippled = Response.of(designer.polyphase(wide.passbandError(1.15e-3), 9, 51, 10));
        assertThat(Obvious.worstErrorDb(designer.polyphase(wide, 7, 51, 10), 0.9))
                .isBetween(86.0, 87.0);
        assertThat(rippled.attenuationDb(1.1)).isBetween(115.0, 116.0);
        assertThat(rippled.passbandError(0.9)).isLessThan(1.15e-3);
    }

    @Property(seed = "5", tries = 12)
    void parksMcClellanAgreesWithTheLinearProgram(
            @ForAll @IntRange(min = 5, max = 18) int taps, @ForAll @IntRange(min = 11, max = 14) int phases) {
        assertThat(Obvious.worstErrorDb(designer.polyphase(SPECIFICATION, 7, taps, phases), 0.75))
                .isCloseTo(Obvious.worstErrorDb(designer.farrow(SPECIFICATION, 7, taps), 0.75), within(0.5));
    }

    @Test
    void theSolverConvergesWhenItStartsFarOutsideItsLimits() {
        Specification awkward = Specification.forBand(0.9)
                .stopbandFrom(1)
                .passbandError(0.1)
                .imagesOnly()
                .interpolating();
        assertThat(Response.of(designer.farrow(awkward, 5, 18)).passbandError(0.9))
                .isLessThan(0.1);
        Filter joint = designer.oversampled(Specification.forBand(0.7).passbandError(0.01), Kernel.JOINT, 3, 10, 30);
        assertThat(Response.of(joint).passbandError(0.7)).isLessThan(0.01);
    }

    @Property(seed = "5", tries = 10)
    void anOibKernelOfHighOrderKeepsAPassband(
            @ForAll @IntRange(min = 8, max = 12) int order, @ForAll @IntRange(min = 2, max = 5) int factor) {
        // Twelve input samples of FIR give 57 dB by Kaiser's estimate, which any good kernel leaves intact.
        assertThat(Obvious.worstErrorDb(
                        designer.oversampled(SPECIFICATION, Kernel.OIB, factor, order, 12 * factor), 0.75))
                .isGreaterThan(52);
    }

    @Test
    void impossibleSpecificationsSaySo() {
        assertThatThrownBy(() -> designer.farrow(Specification.forBand(0.95).passbandError(1e-6), 3, 6))
                .hasMessageContaining("leaves no stopband");

        assertThatThrownBy(() -> designer.farrow(SPECIFICATION.interpolating().continuous(2), 3, 24))
                .hasMessageContaining("contradict");
        assertThatThrownBy(() -> designer.polyphase(Specification.forBand(0.5), 7, 200, 10))
                .hasMessageContaining("double precision");
        assertThatThrownBy(() -> designer.farrow(SPECIFICATION, 5, Integer.MAX_VALUE))
                .hasMessageContaining("taps 2147483647 is outside");
        assertThatThrownBy(() -> Specification.forBand(Double.NaN)).hasMessageContaining("band NaN");
    }

    @Test
    void progressRisesWithinItsRange() {
        List<Double> shares = new ArrayList<>();
        new Designer(shares::add).oversampled(SPECIFICATION, Kernel.JOINT, 2, 2, 24);
        assertThat(shares).hasSizeGreaterThan(10).isSorted().allMatch(share -> share >= 0 && share <= 1);
    }

    @Test
    void everyCandidateMeetsTheDemandAndTheFarrowOneIsTheSmallest() {
        List<Candidate> candidates = designer.candidates(0.6, 55);
        assertThat(candidates).hasSize(9).allMatch(candidate -> Obvious.worstErrorDb(candidate.filter(), 0.6) >= 55);
        Filter farrow = candidates.stream()
                .filter(candidate -> candidate.kernel().isEmpty())
                .findFirst()
                .orElseThrow()
                .filter();
        Specification specification = Specification.forBand(0.6);
        assertThat(Obvious.worstErrorDb(designer.farrow(specification, farrow.order() - 1, 30), 0.6))
                .isLessThan(55);
        for (int taps = 2; taps < farrow.length(); taps++) {
            assertThat(Obvious.worstErrorDb(designer.farrow(specification, farrow.order(), taps), 0.6))
                    .isLessThan(55);
        }
    }

    @Test
    @Tag("slow")
    void longDesignsConverge() {
        // Kaiser's estimate for this length and band is 125 dB; order 5 holds the Farrow filter near 81.
        Specification wide = Specification.forBand(0.97);
        assertThat(Obvious.worstErrorDb(designer.polyphase(wide, 9, 256, 12), 0.97))
                .isGreaterThan(118);
        assertThat(Obvious.worstErrorDb(designer.farrow(wide, 5, 256), 0.97)).isGreaterThan(80);
    }
}
