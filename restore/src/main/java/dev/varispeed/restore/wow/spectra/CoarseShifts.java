package dev.varispeed.restore.wow.spectra;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.LAGS;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;
import static dev.varispeed.restore.wow.spectra.WhitenedSpectra.BINS;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.signal.Windows;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.model.PitchShifts;
import java.io.IOException;
import java.util.Arrays;

/**
 * Measures shifts of up to two semitones, which break the tracks of partials. On a logarithmic axis of frequency a change
 * of speed slides the whole spectrum, so two frames correlate best at their shift. One pair of frames may mislead, so the
 * shift is followed through time as the state of a hidden Markov model.
 */
public final class CoarseShifts {
    /** Lower partials hardly move by a bin, and higher ones are smeared beyond use while the wow is heavy. */
    private static final double LOWEST_HZ = 150;

    private static final double HIGHEST_HZ = 3000;

    /** About one bin at the highest frequency. */
    private static final double STEP_CENTS = 6;

    private static final int POINTS = (int) (CENTS_PER_NEPER * Math.log(HIGHEST_HZ / LOWEST_HZ) / STEP_CENTS);

    /** Steps either way: 200 cents. */
    private static final int REACH = 33;

    /** The log likelihood of a shift for each unit of correlation. More trusts single frames over continuity. */
    private static final double SHARPNESS = 20;

    /** The RMS change of the shift from one frame to the next, as a share of the shift that is expected. */
    private static final double CHANGE_SHARE = 0.3;

    /** The envelope that levels a spectrum follows it over this many half-bins either way, about 65 Hz. */
    private static final int ENVELOPE_REACH = 12;

    /** Points count by this power of their frequency. More favours the sharper high partials, and a lead that bends. */
    private static final double TILT = 0.25;

    /** Neighbouring frames share their errors, so each shift is worth this much of an independent one. */
    private static final double INDEPENDENCE = 0.2;

    private CoarseShifts() {}

    /**
     * The shifts that are left once a guide is undone.
     *
     * @param expectedCents the RMS shift that is expected at each lag, or zero to leave that lag out
     */
    public static PitchShifts measure(MusicCache music, Guide guide, double[] expectedCents) throws IOException {
        PitchShifts all = new PitchShifts(music.frames());
        SegmentReader.readAll(music, guide, segment -> {
            PitchShifts shifts = measure(segment, expectedCents);
            return () -> all.put(shifts, segment);
        });
        return all;
    }

    /** The same for one segment. */
    public static PitchShifts measure(Segment segment, double[] expectedCents) {
        float[][] spectra = logSpectra(segment);
        PitchShifts shifts = new PitchShifts(spectra.length);
        for (int lag = 0; lag < LAGS.length; lag++) {
            if (expectedCents[lag] > 0) {
                follow(spectra, lag, expectedCents[lag] / STEP_CENTS, shifts);
            }
        }
        return shifts;
    }

    /** Each frame's levelled magnitudes on the logarithmic axis, with no mean and unit length; empty if it is silent. */
    private static float[][] logSpectra(Segment segment) {
        Fft fft = new Fft(2 * Frames.WINDOW);
        double[] window = Windows.hann(Frames.WINDOW);
        double[] places = new double[POINTS];
        Arrays.setAll(places, i -> 2 * LOWEST_HZ / Frames.BIN_HZ * Math.exp(i * STEP_CENTS / CENTS_PER_NEPER));
        double[] weights = new double[POINTS];
        Arrays.setAll(weights, i -> Math.pow(places[i], TILT));
        double[] block = new double[fft.size() + 2];
        double[] magnitudes = new double[2 * BINS];
        double[] points = new double[POINTS];
        float[][] spectra = new float[segment.frames()][0];
        for (int frame = MARGIN / 2; frame < spectra.length - MARGIN / 2; frame++) {
            int start = segment.windowStart(frame);
            Arrays.fill(block, 0);
            for (int i = 0; i < window.length && start >= 0; i++) {
                block[i] = window[i] * segment.samples()[start + i];
            }
            fft.forwardReal(block);
            Arrays.setAll(magnitudes, bin -> Math.sqrt(Fft.power(block, bin)));
            double[] envelope = Series.runningMean(Series.runningMean(magnitudes, ENVELOPE_REACH), ENVELOPE_REACH);
            double floor = 1e-3 * Sums.mean(magnitudes) + Double.MIN_NORMAL;
            Arrays.setAll(magnitudes, bin -> (magnitudes[bin] - envelope[bin]) / (envelope[bin] + floor));
            Arrays.setAll(points, i -> weights[i] * Series.at(magnitudes, places[i]));
            double length = Math.sqrt(Sums.dot(points, points, 0));
            if (length > 0) {
                spectra[frame] = new float[POINTS];
                for (int i = 0; i < POINTS; i++) {
                    spectra[frame][i] = (float) (points[i] / length);
                }
            }
        }
        return spectra;
    }

    /** The forward-backward algorithm; each frame's shift is its posterior mean, weighted by the inverse variance. */
    private static void follow(float[][] spectra, int lag, double expectedSteps, PitchShifts shifts) {
        int frames = spectra.length - LAGS[lag];
        int reach = (int) Math.min(REACH, 4 * expectedSteps + 3);
        double changeSteps = Math.max(0.7, CHANGE_SHARE * expectedSteps);
        double[] change = new double[(int) (4 * changeSteps) + 1];
        Arrays.setAll(change, steps -> Math.exp(-0.5 * Math.pow(steps / changeSteps, 2)));
        double[][] likelihoods = new double[frames][];
        double[][] forward = new double[frames][];
        double[] belief = new double[2 * reach + 1];
        for (int frame = 0; frame < frames; frame++) {
            likelihoods[frame] = likelihoods(spectra[frame], spectra[frame + LAGS[lag]], reach, expectedSteps);
            forward[frame] = product(spread(belief, change), likelihoods[frame]);
            belief = forward[frame];
        }
        belief = new double[belief.length];
        for (int frame = frames - 1; frame >= 0; frame--) {
            double[] later = spread(belief, change);
            double[] posterior = product(forward[frame], later);
            belief = product(later, likelihoods[frame]);
            double mean = 0;
            double square = 0;
            for (int state = 0; state < posterior.length; state++) {
                mean += posterior[state] * (state - reach);
                square += posterior[state] * (state - reach) * (state - reach);
            }
            if (spectra[frame].length > 0 && spectra[frame + LAGS[lag]].length > 0) {
                double variance = (square - mean * mean + 0.1) * STEP_CENTS * STEP_CENTS;
                shifts.observe(lag, frame, mean * STEP_CENTS, INDEPENDENCE / variance);
            }
        }
    }

    private static double[] likelihoods(float[] earlier, float[] later, int reach, double expectedSteps) {
        float[] correlations = new float[2 * reach + 1];
        for (int i = reach; i < POINTS - reach && earlier.length > 0 && later.length > 0; i++) {
            float value = earlier[i];
            for (int state = 0; state < correlations.length; state++) {
                correlations[state] += value * later[i - reach + state];
            }
        }
        double[] likelihoods = new double[correlations.length];
        // A slight pull towards no shift keeps the state in range through passages that say nothing.
        Arrays.setAll(
                likelihoods,
                state -> Math.exp(
                        SHARPNESS * correlations[state] - 0.05 * Math.pow((state - reach) / expectedSteps, 2)));
        return likelihoods;
    }

    /** A belief one frame on. Any jump stays possible, so that a wrong turn is not for ever. */
    private static double[] spread(double[] belief, double[] change) {
        double[] spread = new double[belief.length];
        for (int state = 0; state < belief.length; state++) {
            spread[state] = 1e-9;
            for (int from = Math.max(0, state - change.length + 1);
                    from < Math.min(belief.length, state + change.length);
                    from++) {
                spread[state] += belief[from] * change[Math.abs(state - from)];
            }
        }
        return spread;
    }

    private static double[] product(double[] a, double[] b) {
        double total = Sums.dot(a, b, 0);
        double[] product = new double[a.length];
        Arrays.setAll(product, state -> a[state] * b[state] / total);
        return product;
    }
}
