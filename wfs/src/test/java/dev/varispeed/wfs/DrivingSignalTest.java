package dev.varispeed.wfs;

import static dev.varispeed.wfs.Rig.RATE;
import static dev.varispeed.wfs.Rig.SOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Loudspeaker signals against the closed forms, with the retarded time found by bisection. */
class DrivingSignalTest {
    private static final Layout LINE = Layout.line(3, 1);

    private static double worstErrorDb(WfsSettings settings, Trajectory path, double hertz) {
        double[][] out = Rig.render(settings, Source.of(Source.Kind.POINT, path), Rig.tone(hertz), 0.3);
        Point listener = settings.listener().middle();
        double settled = path.at(0).distanceTo(new Point(1, 0)) / SOUND + 0.02;
        return settings.layout().loudspeakers().stream()
                .mapToDouble(speaker -> Rig.errorDb(
                        out[speaker.channel()],
                        time -> Rig.pointSignal(path, speaker, listener, Rig.tone(hertz), time),
                        settled))
                .max()
                .orElseThrow();
    }

    private static Trajectory flyBy(double speed) {
        return Rig.path(0, -0.15 * speed + 0.123, -2, 1, 0.85 * speed + 0.123, -2);
    }

    static Stream<Arguments> flights() {
        return Stream.of(
                Arguments.of(Quality.FAST, 19_200, 0, -90),
                Arguments.of(Quality.FAST, 19_200, 2, -90),
                Arguments.of(Quality.FAST, 18_000, 20, -90),
                Arguments.of(Quality.FAST, 18_000, 100, -90),
                Arguments.of(Quality.FAST, 8_000, 150, -90),
                Arguments.of(Quality.FAST, 2_000, 280, -90),
                Arguments.of(Quality.HIGH, 21_000, 2, -120),
                Arguments.of(Quality.HIGH, 18_000, 40, -120),
                Arguments.of(Quality.HIGH, 12_000, 100, -120),
                Arguments.of(Quality.BEST, 21_000, 20, -160),
                Arguments.of(Quality.BEST, 12_000, 100, -160));
    }

    @ParameterizedTest
    @MethodSource("flights")
    void aPointInFlightKeepsTheQualitysTotalError(Quality quality, double hertz, double speed, double limitDb) {
        assertThat(worstErrorDb(Rig.bare(LINE).quality(quality), flyBy(speed), hertz))
                .isLessThan(limitDb);
    }

    @Test
    void theScalarKernelsAndAnotherFilterDoAsWell() {
        assertThat(worstErrorDb(Rig.bare(LINE).vectorized(false), flyBy(20), 18_000))
                .isLessThan(-90);
        assertThat(worstErrorDb(Rig.bare(LINE).filter(Filter.oversampled(Quality.FAST, 2)), flyBy(20), 18_000))
                .isLessThan(-90);
    }

    @Test
    void aFilterGivesItsOwnResponse() {
        Filter linear = Filter.of(1, new double[][] {{0.5, 1}, {0.5, -1}});
        // Averaged over the fraction, linear interpolation is off by omega^2 / sqrt(120).
        double expected = Rig.decibels(Math.pow(2 * Math.PI * 1000 / RATE, 2) / Math.sqrt(120));
        assertThat(worstErrorDb(Rig.bare(LINE).filter(linear), flyBy(20), 1000)).isCloseTo(expected, within(1.0));
    }

    @Property(seed = "48", tries = 12)
    void pathsThatTurnAndPauseAreFollowedExactly(@ForAll long seed, @ForAll boolean smooth) {
        Random random = new Random(seed);
        double[] rows = new double[3 * 8];
        for (int i = 0; i < rows.length; i += 3) {
            boolean pause = i > 0 && random.nextInt(4) == 0;
            rows[i] = 0.015 * i + 0.02 * random.nextDouble() - 0.03;
            rows[i + 1] = pause ? rows[i - 2] : random.nextDouble();
            rows[i + 2] = pause ? rows[i - 1] : -1 - random.nextDouble();
        }
        Trajectory path = smooth ? Trajectory.smooth(Rig.waypoints(rows)) : Rig.path(rows);
        assertThat(worstErrorDb(Rig.bare(LINE), path, 15_000)).isLessThan(-88);
    }

    @Test
    void loudspeakersOnACircleJoinAndLeaveByTheCosineAlone() {
        Trajectory path = Rig.path(0, -6, -2.5, 0.4, 6, -2.5);
        Layout circle = Layout.circle(12, 1.5);
        double[][] out = Rig.render(Rig.bare(circle), Source.of(Source.Kind.POINT, path), Rig.tone(5000), 0.3);
        for (int channel : new int[] {0, 6, 7, 11}) {
            Loudspeaker speaker = circle.loudspeakers().get(channel);
            DoubleUnaryOperator exact = time -> Rig.pointSignal(path, speaker, new Point(0, 0), Rig.tone(5000), time);
            assertThat(Rig.errorDb(out[channel], exact, 0.05)).isLessThan(-88);
        }
        assertThat(out[3]).containsOnly(0);
    }

    @Test
    void aTurningPlaneWaveHasTheTextbookDelayAndGain() {
        Trajectory bearing = Rig.path(0, -1, -1, 0.5, 1, -1);
        double[][] out = Rig.render(Rig.bare(LINE), Source.of(Source.Kind.PLANE, bearing), Rig.tone(12_000), 0.3);
        DoubleUnaryOperator exact = time -> {
            double emitted = time;
            double heading = 0;
            for (int step = 0; step < 20; step++) {
                heading = Math.PI / 4 + Math.PI * emitted;
                emitted = time - Math.cos(heading) / SOUND;
            }
            return 2
                    * Math.sqrt(2 * Math.PI * Math.sqrt(2))
                    * Math.sin(heading)
                    * Rig.tone(12_000).applyAsDouble(emitted);
        };
        assertThat(Rig.errorDb(out[2], exact, 0.02)).isLessThan(-90);
    }

    @Test
    void aMovingFocusSoundsAheadByItsTravelTime() {
        Trajectory path = Rig.path(0, -1, 2, 0.5, 1, 3);
        Point listener = new Point(0, 6);
        WfsSettings settings = Rig.bare(LINE).listener(Listener.at(listener));
        double[][] out = Rig.render(settings, Source.of(Source.Kind.FOCUSED, path), Rig.tone(12_000), 0.3);
        Point speaker = new Point(1, 0);
        DoubleUnaryOperator exact = time -> {
            double focused = Rig.emission(path, speaker, time, -1);
            double r = path.at(focused).distanceTo(speaker);
            double d = path.at(focused).distanceTo(listener);
            double gain = path.at(focused).y() / r * Math.sqrt((r + d) / d / (2 * Math.PI * r));
            return gain * Rig.tone(12_000).applyAsDouble(focused);
        };
        assertThat(Rig.errorDb(out[2], exact, 0.02)).isLessThan(-90);
    }

    /** The last row of the thesis's Table 4.2, which takes sound to travel at 340 m/s. */
    @ParameterizedTest
    @CsvSource({"0.5, 226.67", "0.6, 194.29", "0.7, 156.92", "0.8, 113.33", "0.9, 61.82"})
    void oversamplingStartsAtThePublishedSpeed(double band, double published) {
        WfsSettings settings = Rig.bare(LINE).quality(Quality.of(band, 80));
        double limit = settings.aliasFreeSpeed();
        assertThat(limit * 340 / SOUND).isCloseTo(published, within(0.005));
        assertThat(Stream.of(limit - 0.1, limit + 0.1)
                        .map(speed -> List.of(Source.of(Source.Kind.POINT, flyBy(speed))))
                        .map(sources -> new WfsRenderer(settings, RATE, sources).oversampling() > 1))
                .containsExactly(false, true);
    }

    @Test
    void aToneShiftedPastNyquistVanishesInsteadOfFoldingBack() {
        // 16 kHz arrives as 38 kHz, which would fold back to 10 kHz.
        Source source = Source.of(Source.Kind.POINT, Rig.path(0, 0, -70, 0.34, 0, -2));
        double[] shifted = Rig.render(Rig.bare(LINE), source, Rig.tone(16_000), 0.3)[1];
        double[] passed = Rig.render(Rig.bare(LINE), source, Rig.tone(4_000), 0.3)[1];
        int settled = (int) (0.22 * RATE);
        double left = Rig.peak(Arrays.copyOfRange(shifted, settled, shifted.length));
        assertThat(Rig.decibels(left / Rig.peak(passed))).isLessThan(-90);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 48000", "0.05, 44100", "0.5, 8000", "0.02, 96000"})
    void thePrefilterRisesAsTheRootOfFrequencyBetweenItsCorners(double spacing, double rate) {
        Layout layout = Layout.line(2, spacing);
        double[][] responses = new double[2][];
        for (int pass = 0; pass < 2; pass++) {
            List<Source> sources = List.of(Rig.still(Source.Kind.POINT, 0, -1));
            double[][] in = new double[1][(int) (rate / 8)];
            double[][] out = new double[2][in[0].length];
            in[0][0] = 1;
            new WfsRenderer(Rig.bare(layout).prefilter(pass == 1), rate, sources).process(in, out, in[0].length);
            responses[pass] = out[0];
        }
        for (double hertz = 20; hertz < 0.38 * rate; hertz *= 1.15) {
            double held = Math.max(100, Math.min(hertz, SOUND / (2 * spacing)));
            double gain = magnitude(responses[1], hertz / rate) / magnitude(responses[0], hertz / rate);
            assertThat(Rig.decibels(gain / Math.sqrt(2 * Math.PI * held / SOUND)))
                    .as("at %s Hz", hertz)
                    .isCloseTo(0, within(0.3));
        }
    }

    private static double magnitude(double[] response, double cyclesPerSample) {
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < response.length; n++) {
            real += response[n] * Math.cos(2 * Math.PI * cyclesPerSample * n);
            imaginary += response[n] * Math.sin(2 * Math.PI * cyclesPerSample * n);
        }
        return Math.hypot(real, imaginary);
    }
}
