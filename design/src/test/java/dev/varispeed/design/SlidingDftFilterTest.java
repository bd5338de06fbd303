package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.design.kernel.WindowMethod;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingDftFilterTest {
    /** The window times a periodic sinc, whose outermost harmonic is partly there. */
    private static double kernel(int taps, double time, double cutoff) {
        double harmonics = cutoff * taps / 2 - 0.5;
        double sum = 1;
        for (int k = 1; k < harmonics + 1; k++) {
            sum += 2 * Math.min(1, harmonics + 1 - k) * Math.cos(2 * Math.PI * k * time / taps);
        }
        return WindowMethod.raisedCosine(1.08 * 70 + 6).applyAsDouble(time / taps) * sum / taps;
    }

    @Property(seed = "5", tries = 20)
    void itReadsAsItsKernelWhileDelayAndCutoffJump(@ForAll @IntRange(min = 18, max = 45) int taps) {
        SlidingDftFilter filter = new SlidingDftFilter(taps, 70);
        double[] signal = Obvious.noise(taps, 4 * taps);
        Random random = new Random(taps);
        for (int newest = 0; newest < signal.length; newest++) {
            filter.write(signal[newest]);
            double delay = taps / 2.0 - random.nextDouble();
            double cutoff = random.nextDouble(filter.transitionWidth() / 2, 1);
            double direct = 0;
            for (int age = 0; age < Math.min(taps, newest + 1); age++) {
                direct += signal[newest - age] * kernel(taps, age - delay, cutoff);
            }
            assertThat(filter.read(delay, cutoff)).isCloseTo(direct, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 68, 80, 100, 132, 192})
    void tonesBelowTheTransitionAreDelayedAndThoseAboveItVanish(double attenuationDb) {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            SlidingDftFilter filter = new SlidingDftFilter(96, attenuationDb);
            double cutoff = random.nextDouble(0.3, 0.7);
            double offset = filter.transitionWidth() / 2 + random.nextDouble(0.05);
            boolean passes = trial % 2 == 0;
            double omega = Math.PI * (passes ? cutoff - offset : cutoff + offset);
            for (int n = 0; n < 150; n++) {
                filter.write(Math.cos(omega * n));
                double delay = 47 + random.nextDouble();
                if (n >= 96) {
                    assertThat(filter.read(delay, cutoff))
                            .isCloseTo(
                                    passes ? Math.cos(omega * (n - delay)) : 0,
                                    within(Math.pow(10, -attenuationDb / 20)));
                }
            }
        }
    }

    @Test
    void itForgetsAHugeOrInvalidSample() {
        SlidingDftFilter filter = new SlidingDftFilter(32, 60);
        filter.write(1e200);
        filter.write(Double.NaN);
        for (int n = 0; n < 64; n++) {
            filter.write(0);
        }
        assertThat(filter.read(15.5, 1)).isZero();
    }
}
