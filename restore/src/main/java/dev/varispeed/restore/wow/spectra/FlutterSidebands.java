package dev.varispeed.restore.wow.spectra;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;
import static dev.varispeed.restore.wow.spectra.WhitenedSpectra.BINS;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Windows;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.model.Observations;
import java.io.IOException;
import java.util.Arrays;

/**
 * Measures changes of speed that are too fast for frames to follow, from the sidebands that they give every partial.
 *
 * <p>A small advance d(t) adds d(t) x'(t) to a signal x. If x is Gaussian with a spectrum S, the slope of its likelihood
 * in d(t) is x'(t) times x filtered by 1 / S. This multiplies each partial with what lies in the gaps beside it, and
 * counts the emptiest gaps most. Fisher's information about a rate r is the sum over frequencies f of
 * (2πf)² S(f) (1 / S(f - r) + 1 / S(f + r) - 2 / S(f)).
 */
public final class FlutterSidebands {
    /** The spectrum is averaged over this many frames either way. More would blur changes of note. */
    private static final int SPECTRUM_REACH = 3;

    /** Information is reckoned at rates of one to this many bins, which is 54 Hz. */
    private static final int RATE_BINS = 5;

    /** A spectrum that is estimated from few frames overstates the information, about twofold in trials. */
    private static final double GAIN = 0.5;

    private static final int SAMPLES_PER_ROW = Frames.HOP / Frames.FLUTTER_ROWS;
    private static final double ROW_RATE = Frames.FLUTTER_ROWS * FRAME_RATE;

    /** A differentiator with this many taps either side is true to 1% up to the highest bin. */
    private static final int SLOPE_TAPS = 14;

    /** The slope of the likelihood at each row, and the information at each frame and rate. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Score(double[] slopes, double[][] information) {}

    private FlutterSidebands() {}

    /** The advance that is left at each row once a guide is undone, in cents times seconds. */
    public static Observations measure(MusicCache music, Guide guide) throws IOException {
        int rows = Frames.FLUTTER_ROWS;
        double[] weights = new double[music.frames() * rows];
        double[] advances = new double[weights.length];
        double[] totals = new double[RATE_BINS + 1];
        SegmentReader.readAll(music, guide, segment -> {
            Score score = score(segment);
            double[] typical = Series.runningMean(score.information()[0], 2);
            return () -> {
                for (int row = MARGIN * rows; row < (MARGIN + segment.ownFrames()) * rows; row++) {
                    int at = segment.firstFrame() * rows + row;
                    weights[at] = Math.max(0, Series.at(typical, (double) row / rows)) / rows;
                    advances[at] = weights[at] > 1e-9 ? score.slopes()[row] / weights[at] : 0;
                }
                for (int rate = 0; rate <= RATE_BINS; rate++) {
                    totals[rate] += Arrays.stream(score.information()[rate], MARGIN, MARGIN + segment.ownFrames())
                            .sum();
                }
            };
        });
        double[] relative = new double[RATE_BINS + 1];
        Arrays.setAll(relative, rate -> rate == 0 ? 0 : totals[rate] / (totals[0] + Double.MIN_NORMAL));
        // An advance is the integral of a speed, so it lags by a quarter of a cycle.
        return new Observations(ROW_RATE, new double[][] {weights}, new double[][] {advances}, (series, hertz) ->
                new double[] {0, -GAIN * Series.at(relative, hertz / Frames.BIN_HZ) / (2 * Math.PI * hertz)});
    }

    private static Score score(Segment segment) {
        int size = Frames.WINDOW;
        int frames = segment.frames();
        Fft fft = new Fft(size);
        double[] window = Windows.hann(size);
        float[] samples = segment.samples();
        double[][] spectra = new double[frames][];
        float[][] power = new float[frames][BINS];
        int context = 4 * SPECTRUM_REACH;
        double[] raw = new double[BINS];
        for (int frame = MARGIN - context; frame < frames - MARGIN + context; frame++) {
            int start = segment.windowStart(frame);
            double[] spectrum = new double[size + 2];
            for (int i = 0; i < size && start >= 0; i++) {
                spectrum[i] = window[i] * samples[start + i];
            }
            fft.forwardReal(spectrum);
            Arrays.setAll(raw, bin -> Fft.power(spectrum, bin));
            double[] level = WhitenedSpectra.levellingGains(raw);
            for (int bin = 0; bin < BINS; bin++) {
                power[frame][bin] = (float) (level[bin] * raw[bin]);
                spectrum[2 * bin] *= level[bin];
                spectrum[2 * bin + 1] *= level[bin];
            }
            Arrays.fill(spectrum, 2 * BINS, spectrum.length, 0);
            spectra[frame] = spectrum;
        }
        double[][] information = new double[RATE_BINS + 1][frames];
        float[] filtered = new float[samples.length];
        for (int frame = MARGIN - context / 2; frame < frames - MARGIN + context / 2; frame++) {
            int start = segment.windowStart(frame);
            if (start >= 0) {
                double[] spectrum = spectra[frame];
                divide(spectrum, WhitenedSpectra.meanAround(power, frame, SPECTRUM_REACH), information, frame);
                fft.inverseReal(spectrum);
                for (int i = 0; i < size; i++) {
                    filtered[start + i] += (float) (size * window[i] * spectrum[i]);
                }
            }
        }
        return new Score(byRow(segment, filtered), information);
    }

    /** Divides a spectrum by the mean power, and notes its information: at each rate, and first the mean of those. */
    private static void divide(double[] spectrum, float[] mean, double[][] information, int frame) {
        float[] inverse = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            mean[bin] += WhitenedSpectra.FLOOR;
            inverse[bin] = 1 / mean[bin];
            spectrum[2 * bin] *= inverse[bin];
            spectrum[2 * bin + 1] *= inverse[bin];
        }
        double radiansPerBin = 2 * Math.PI * Frames.BIN_HZ / CENTS_PER_NEPER;
        for (int rate = 1; rate <= RATE_BINS; rate++) {
            double sum = 0;
            for (int bin = WhitenedSpectra.LOWEST_BIN; bin + rate < BINS; bin++) {
                sum += (mean[bin] * inverse[bin + rate] + mean[bin + rate] * inverse[bin] - 2) * (bin * bin);
            }
            information[rate][frame] = sum * radiansPerBin * radiansPerBin;
            information[0][frame] += information[rate][frame] / RATE_BINS;
        }
    }

    /** The product of the filtered signal and the signal's slope, summed over each row of the recording's own time. */
    private static double[] byRow(Segment segment, float[] filtered) {
        float[] slope = slope(segment.samples());
        double[] running = new double[slope.length + 1];
        for (int i = 0; i < slope.length; i++) {
            running[i + 1] = running[i] + slope[i] * filtered[i] * (Frames.MUSIC_RATE / CENTS_PER_NEPER);
        }
        // Smoothing the running sum keeps the beats between distant partials from folding down among the rows.
        double[] smooth = Series.runningMean(Series.runningMean(running, SAMPLES_PER_ROW / 2), SAMPLES_PER_ROW / 2);
        double[] rows = new double[segment.frames() * Frames.FLUTTER_ROWS];
        double from = 0;
        for (int row = 0; row < rows.length; row++) {
            double to = Series.at(smooth, segment.placeOf((row + 0.5) / Frames.FLUTTER_ROWS) + 0.5);
            rows[row] = to - from;
            from = to;
        }
        return rows;
    }

    private static float[] slope(float[] samples) {
        float[] slope = new float[samples.length];
        double[] taper = Windows.kaiser(2 * SLOPE_TAPS + 1, 5);
        for (int tap = 1; tap <= SLOPE_TAPS; tap++) {
            float gain = (float) ((tap % 2 == 1 ? 1.0 : -1.0) / tap * taper[SLOPE_TAPS + tap]);
            for (int i = SLOPE_TAPS; i < samples.length - SLOPE_TAPS; i++) {
                slope[i] += gain * (samples[i + tap] - samples[i - tap]);
            }
        }
        return slope;
    }
}
