package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WowFromToneTest {
    private static final double RATE = 16_000;
    private static final double SECONDS = 8;
    private static final double PILOT_HZ = 6300;
    private static final WowEstimator PILOT = WowEstimator.fromTone(PILOT_HZ);
    private static final Damage WORN = Damage.tape(4.6, 1).plus(0.001, 27).times(0.98);

    /** A pilot 40 dB under a programme tone. */
    private static float[] pilot(Damage damage, double hiss) {
        Random random = new Random(1);
        return damage.play(
                t -> 0.005 * Math.sin(2 * Math.PI * PILOT_HZ * t)
                        + 0.5 * Math.sin(2 * Math.PI * 700 * t)
                        + hiss * random.nextGaussian(),
                SECONDS,
                RATE);
    }

    private static SpeedCurve curve(WowEstimator estimator, float[] samples) throws IOException {
        return estimator.estimate(Recording.of(samples, RATE, 1)).curve();
    }

    @Test
    void readsWowFlutterAndMeanSpeed() throws IOException {
        assertThat(WORN.centsLeft(curve(PILOT, pilot(WORN, 1e-4)), 0.2, 7.8)).isLessThan(0.05);
    }

    @Test
    void narrowsItsBandWhenTheToneIsWeakerThanTheHiss() throws IOException {
        Damage wow = Damage.tape(4.6, 2);

        assertThat(wow.centsLeft(curve(PILOT, pilot(wow, 0.008)), 0.3, 7.7)).isLessThan(0.6);
    }

    @Test
    void bridgesADropoutAndABurstOfProgramme() throws IOException {
        Damage disc = Damage.disc(33.3);
        float[] samples = pilot(disc, 1e-4);
        Random random = new Random(2);
        for (int i = 0; i < 0.15 * RATE; i++) {
            samples[(int) (2 * RATE) + i] = 0;
            samples[(int) (5 * RATE) + i] += (float) (0.2 * random.nextGaussian());
            samples[(int) (6 * RATE) + i] += (float) (0.2 * Math.sin(2 * Math.PI * 6400 * i / RATE));
        }

        assertThat(disc.centsLeft(curve(PILOT, samples), 0.2, 7.8)).isLessThan(0.5);
    }

    @Test
    void findsAPilotThatCancelsInTheMix() throws IOException {
        float[] mono = pilot(WORN, 1e-4);
        float[] stereo = new float[2 * mono.length];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = i % 2 == 0 ? mono[i / 2] : -mono[i / 2];
        }

        assertThat(WORN.centsLeft(PILOT.estimate(Recording.of(stereo, RATE, 2)).curve(), 0.2, 7.8))
                .isLessThan(0.05);
    }

    @Test
    void bandAndStrengthLimitTheWowButNotTheMeanSpeed() throws IOException {
        float[] samples = pilot(Damage.NONE.plus(0.004, 2).plus(0.002, 20).times(1.01), 1e-4);
        Damage halfTheWow = Damage.NONE.plus(0.002, 2).times(1.01);
        Damage theFlutter = Damage.NONE.plus(0, 2).plus(0.002, 20).times(1.01);

        assertThat(halfTheWow.centsLeft(curve(PILOT.band(0, 6).strength(0.5), samples), 1, 7))
                .isLessThan(0.1);
        assertThat(theFlutter.centsLeft(curve(PILOT.band(6, 100), samples), 1, 7))
                .isLessThan(0.1);
        assertThat(curve(PILOT.strength(0), samples).speedAt(3)).isCloseTo(1.01, within(1e-4));
    }

    @Test
    void takesNoPassingNoteForATone() throws IOException {
        for (Ensemble ensemble : new Ensemble[] {Ensemble.ORGAN, Ensemble.PIANO, Ensemble.SINGER}) {
            assertThat(WowEstimator.fromTone(1000)
                            .estimate(ensemble.recording(Damage.NONE, 10, 1))
                            .curve())
                    .as(ensemble.name())
                    .isEqualTo(SpeedCurve.constant(1));
        }
    }
}
