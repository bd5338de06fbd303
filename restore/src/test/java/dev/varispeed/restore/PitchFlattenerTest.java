package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PitchFlattenerTest {
    private static final double RATE = 22_050;
    private static final PitchFlattener FLATTENER = PitchFlattener.create();

    /** A glide up from 0.2 to 0.9 s, breath, and a note with vibrato from 1.2 to 1.8 s. */
    private static final DoubleUnaryOperator PHRASE = t -> {
        if (t > 0.2 && t < 0.9) {
            return 120 * Math.pow(2, t - 0.2);
        }
        return t > 1.2 && t < 1.8 ? 300 * (1 + 0.05 * Math.sin(2 * Math.PI * 5 * t)) : 0;
    };

    @Test
    void holdsEachVoicedStretchAtItsOwnMeanPitch() throws IOException {
        PitchEstimate found = FLATTENER.estimate(voice(PHRASE));

        assertThat(found.stretches()).hasSize(2);
        assertThat(found.confidence()).isBetween(0.9, 1.0);
        double meanOfGlide = 120 * (Math.pow(2, 0.7) - 1) / (0.7 * Math.log(2));
        times(0.25, 0.85).forEach(t -> assertThat(flatHertz(found, t)).isCloseTo(meanOfGlide, within(1.0)));
        times(1.25, 1.75).forEach(t -> assertThat(flatHertz(found, t)).isCloseTo(300, within(2.0)));
    }

    @Test
    void leavesUnvoicedSoundAtSpeedOneAndInItsPlace() throws IOException {
        SpeedCurve curve = FLATTENER.estimate(voice(PHRASE)).curve();

        for (double time : new double[] {0, 0.1, 1, 1.1, 1.9, 2}) {
            assertThat(curve.speedAt(time)).isEqualTo(1);
            assertThat(curve.positionAt(time)).isCloseTo(time, within(1e-12));
        }
    }

    @Test
    void glidesAtTheJoins() throws IOException {
        SpeedCurve curve = FLATTENER.estimate(voice(PHRASE)).curve();

        times(0, 2).forEach(t -> assertThat(curve.speedAt(t + 0.001)).isCloseTo(curve.speedAt(t), within(0.025)));
    }

    @Test
    void anAmountTakesOutThatShareOfEachInterval() throws IOException {
        PitchEstimate half = FLATTENER.amount(0.5).estimate(voice(PHRASE));

        assertThat(flatHertz(half, 0.8) / flatHertz(half, 0.3)).isCloseTo(Math.pow(2, 0.25), within(0.003));
        assertThat(half.curve().positionAt(2)).isCloseTo(2, within(1e-12));
        assertThat(FLATTENER.amount(0).estimate(voice(PHRASE)).curve()).isEqualTo(SpeedCurve.constant(1));
    }

    @Test
    void makesNoOctaveErrorWhereTheFundamentalIsMissingOrTheOddHarmonicsFade() throws IOException {
        DoubleBinaryOperator telephone = (harmonic, t) -> harmonic < 3 ? 0 : 1;
        DoubleBinaryOperator fading = (harmonic, t) -> harmonic % 2 == 1 && Math.abs(t - 1) < 0.04 ? 0.02 : 1;

        for (DoubleBinaryOperator timbre : new DoubleBinaryOperator[] {telephone, fading}) {
            PitchEstimate found = FLATTENER.estimate(voice(t -> 110 + 10 * t, timbre));
            times(0.1, 1.9).forEach(t -> assertThat(found.hertzAt(t)).isCloseTo(110 + 10 * t, within(1.5)));
        }
    }

    @Property(seed = "11", tries = 12)
    void tracksAnyPitchInRangeAndKeepsTheLength(@ForAll @IntRange(min = 66, max = 1000) int hertz) throws IOException {
        DoubleUnaryOperator pitch = t -> hertz * (1 + 0.06 * Math.sin(4 * t));

        PitchEstimate found = FLATTENER.estimate(voice(pitch));

        times(0.1, 1.9)
                .forEach(t ->
                        assertThat(found.hertzAt(t) / pitch.applyAsDouble(t)).isCloseTo(1, within(0.005)));
        assertThat(found.curve().positionAt(2)).isCloseTo(2, within(1e-12));
    }

    @Test
    void searchesOnlyTheRangeGiven() throws IOException {
        PitchEstimate high = FLATTENER.range(250, 400).estimate(voice(PHRASE));

        assertThat(high.hertzAt(0.3)).isZero();
        assertThat(high.hertzAt(1.5)).isCloseTo(300, within(2.0));
        assertThat(FLATTENER.range(30, 100).estimate(voice(t -> 41)).hertzAt(1)).isCloseTo(41, within(0.1));
    }

    @Test
    void findsNoVoiceInNoiseSilenceOrNothing() throws IOException {
        Recording[] voiceless = {
            voice(t -> 0), Recording.of(new float[9000], RATE, 2), Recording.of(new float[0], RATE, 1)
        };

        for (Recording recording : voiceless) {
            PitchEstimate found = FLATTENER.estimate(recording);
            assertThat(found.curve()).isEqualTo(SpeedCurve.constant(1));
            assertThat(found.confidence()).isZero();
        }
    }

    @Test
    void refusesSettingsOutOfRange() {
        assertThatIllegalArgumentException().isThrownBy(() -> FLATTENER.amount(Double.NaN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FLATTENER.amount(1.5))
                .withMessageContaining("1.5");
        assertThatIllegalArgumentException().isThrownBy(() -> FLATTENER.range(400, 100));
        assertThatIllegalArgumentException().isThrownBy(() -> FLATTENER.range(1, 100));
    }

    private static double flatHertz(PitchEstimate found, double time) {
        return PHRASE.applyAsDouble(time) / found.curve().speedAt(time);
    }

    private static DoubleStream times(double from, double to) {
        return DoubleStream.iterate(from, t -> t < to, t -> t + 0.001);
    }

    private static Recording voice(DoubleUnaryOperator hertz) {
        return voice(hertz, (harmonic, t) -> 1);
    }

    /** Two seconds of six harmonics, with loud breath where the pitch is zero. */
    private static Recording voice(DoubleUnaryOperator hertz, DoubleBinaryOperator timbre) {
        Random breath = new Random(1);
        float[] samples = new float[2 * (int) RATE];
        double phase = 0;
        for (int i = 0; i < samples.length; i++) {
            double pitch = hertz.applyAsDouble(i / RATE);
            phase += 2 * Math.PI * pitch / RATE;
            double sum = (pitch > 0 ? 0.02 : 0.4) * breath.nextGaussian();
            for (int harmonic = 1; harmonic <= 6 && pitch > 0; harmonic++) {
                sum += timbre.applyAsDouble(harmonic, i / RATE) * Math.sin(harmonic * phase) / harmonic;
            }
            samples[i] = (float) (0.3 * sum);
        }
        return Recording.of(samples, RATE, 1);
    }
}
