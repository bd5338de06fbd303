package dev.varispeed.restore;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.tone.Demodulator;
import dev.varispeed.restore.tone.Tone;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Measures wow and flutter from a test tone, after AES6 and IEC 60386, on the channel where the tone is clearest.
 * Lead-in, clicks and silence are left out.
 *
 * <pre>{@code
 * WowMeter.measure(recording).ifPresent(reading -> System.out.println(reading.weightedPeakPercent()));
 * }</pre>
 */
public final class WowMeter {
    /** The lowest tone that can be named. */
    public static final double MIN_TONE_HZ = 40;

    private static final double WOW_FROM_HZ = 0.5;
    private static final double FLUTTER_FROM_HZ = 6;
    private static final double FILTER_REACH_SECONDS = 20;

    private static final double[] WEIGHT_HZ = {
        0.1, 0.2, 0.315, 0.4, 0.63, 0.8, 1, 1.6, 2, 4, 6.3, 10, 20, 40, 63, 100, 200
    };
    private static final double[] WEIGHT_DB = {
        -48, -30.6, -19.7, -15, -8.4, -6, -4.2, -1.8, -0.9, 0, -0.9, -2.1, -5.9, -10.4, -14.2, -17.3, -23
    };

    private WowMeter() {}

    /**
     * Measures the tone that holds most of the power.
     *
     * @param recording the audio
     * @return the reading, or nothing if no steady tone lasts a second
     * @throws IOException if the recording cannot be read
     */
    public static Optional<WowReading> measure(Recording recording) throws IOException {
        return new Demodulator(new RecordingSource(recording), 0)
                .demodulate()
                .map(tone -> read(tone, standardNear(tone.meanHz())));
    }

    /**
     * Measures a tone within 6% of a frequency, which may lie under other sound.
     *
     * @param recording the audio
     * @param toneHz the frequency at which the tone was recorded
     * @return the reading, or nothing if no such tone lasts a second
     * @throws IOException if the recording cannot be read
     * @throws IllegalArgumentException if the recording's rate cannot hold that frequency
     */
    public static Optional<WowReading> measure(Recording recording, double toneHz) throws IOException {
        requireTone(toneHz, recording.rate());
        return new Demodulator(new RecordingSource(recording), toneHz)
                .demodulate()
                .map(tone -> read(tone, toneHz));
    }

    static void requireTone(double hertz, double rate) {
        if (!(hertz >= MIN_TONE_HZ && Double.isFinite(hertz))) {
            throw new IllegalArgumentException("tone " + hertz + " Hz is not a frequency of 40 Hz or more");
        }
        if (hertz >= rate / 2) {
            throw new IllegalArgumentException(
                    "a tone of " + hertz + " Hz is not under half the sampling rate, " + rate / 2 + " Hz");
        }
    }

    private static double standardNear(double hertz) {
        return Stream.of(1000.0, 3000.0, 3150.0)
                .filter(standard -> Math.abs(hertz / standard - 1) < 0.06)
                .min(Comparator.comparingDouble(standard -> Math.abs(hertz / standard - 1)))
                .orElse(Double.NaN);
    }

    private static WowReading read(Tone tone, double nominalHz) {
        Level weighted = level(tone, WowMeter::weighting);
        Level unweighted = level(tone, hertz -> above(hertz, WOW_FROM_HZ));
        return new WowReading(
                tone.meanHz(),
                nominalHz,
                tone.clearSeconds(),
                tone.bandwidthHz(),
                weighted.peakPercent(),
                weighted.rmsPercent(),
                unweighted.peakPercent(),
                unweighted.rmsPercent(),
                level(tone, hertz -> 1 - above(hertz, WOW_FROM_HZ)).rmsPercent(),
                level(tone, hertz -> above(hertz, WOW_FROM_HZ) - above(hertz, FLUTTER_FROM_HZ))
                        .rmsPercent(),
                level(tone, hertz -> above(hertz, FLUTTER_FROM_HZ)).rmsPercent(),
                new WowSpectrum(tone.deviationWithoutEnds(), tone.rate(), tone.bandwidthHz()).components());
    }

    private record Level(double peakPercent, double rmsPercent) {}

    private static Level level(Tone tone, DoubleUnaryOperator gainAtHz) {
        double[] sizes = tone.whereClear(Series.shape(
                tone.deviation(),
                (int) (FILTER_REACH_SECONDS * tone.rate()),
                cycles -> gainAtHz.applyAsDouble(cycles * tone.rate())));
        Arrays.setAll(sizes, i -> 100 * Math.abs(sizes[i]));
        return new Level(Medians.quantile(sizes, 0.95), Sums.rms(sizes));
    }

    /** A band's edge, narrow enough that an LP's 0.556 Hz counts wholly as wow. */
    private static double above(double hertz, double edgeHz) {
        return Series.ramp(hertz, 0.92 * edgeHz, 1.08 * edgeHz);
    }

    /** The weighting curve: straight between its points on logarithmic axes, and carried on past the ends. */
    private static double weighting(double hertz) {
        int upper = 1;
        while (upper < WEIGHT_HZ.length - 1 && WEIGHT_HZ[upper] < hertz) {
            upper++;
        }
        double share = Math.log(hertz / WEIGHT_HZ[upper - 1]) / Math.log(WEIGHT_HZ[upper] / WEIGHT_HZ[upper - 1]);
        return Math.pow(10, (WEIGHT_DB[upper - 1] + share * (WEIGHT_DB[upper] - WEIGHT_DB[upper - 1])) / 20);
    }
}
