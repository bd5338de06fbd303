package dev.varispeed.restore.wow.spectra;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.LAGS;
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
import dev.varispeed.restore.wow.model.PitchShifts;
import java.io.IOException;
import java.util.Arrays;

/**
 * Measures how far the whole spectrum moves between frames. It reads dense and reverberant music, whose partials are too
 * crowded to track, but only over shifts of less than a bin, and it cannot tell one note from another.
 *
 * <p>Around each frame the mean spectrum S is a template. If a frame's power P is that of Gaussian noise with this
 * spectrum, its cost is the sum of P / S over the bins (Whittle's likelihood). With P' the change of P for a cent, the
 * slope of that cost, the sum of P' / S, is the frame's offset from the template times the sum of (S' / S)².
 */
public final class SpectralShifts {
    /** The template spans 0.3 s either way. A longer one mixes in other notes, and a shorter one is noisier. */
    private static final int TEMPLATE_REACH = 12;

    /** Bands of 340 Hz are weighed separately. Narrower ones hold too little to judge their worth by. */
    private static final int BAND_BINS = 32;

    private static final int BANDS = BINS / BAND_BINS;

    /** Frames either way over which a band's worth is judged. */
    private static final int WORTH_REACH = 8;

    /** The variance of a band's slope is taken to be at least this share of what noise would give. */
    private static final double MIN_VARIANCE_SHARE = 0.5;

    /** Frames and lags overlap, so each shift is worth this much of an independent one. */
    private static final double INDEPENDENCE = 0.1;

    /** A frame is part of its own template, which follows it. So it shows this share of its shift, in trials. */
    private static final double OWN_SHARE = 0.75;

    private final int frames;
    private final boolean[] whole;
    private final float[][] power;
    private final float[][] powerPerCent;

    /** For each lag, band and middle frame: the slope of the later frame's cost less that of the earlier's. */
    private final double[][][] slopes;
    /** For each band and frame: the slope for a cent of shift. It comes from two separate spans, so noise adds none. */
    private final double[][] gains;
    /** The same with noise included, which is also the variance that noise gives the slope. */
    private final double[][] curvatures;

    private SpectralShifts(Segment segment) {
        frames = segment.frames();
        whole = new boolean[frames];
        power = new float[frames][BINS];
        powerPerCent = new float[frames][BINS];
        slopes = new double[LAGS.length][BANDS][frames];
        gains = new double[BANDS][frames];
        curvatures = new double[BANDS][frames];
    }

    /** The shifts that are left in a whole recording once a guide is undone. */
    public static PitchShifts measure(MusicCache music, Guide guide) throws IOException {
        PitchShifts all = new PitchShifts(music.frames());
        SegmentReader.readAll(music, guide, segment -> {
            PitchShifts shifts = measure(segment);
            return () -> all.put(shifts, segment);
        });
        return all;
    }

    /** The shifts that are left in one segment. */
    public static PitchShifts measure(Segment segment) {
        SpectralShifts spectra = new SpectralShifts(segment);
        spectra.transform(segment);
        spectra.compare();
        return spectra.pool();
    }

    private void transform(Segment segment) {
        int size = Frames.WINDOW;
        Fft fft = new Fft(size);
        double[] window = Windows.hann(size);
        double[] plain = new double[size + 2];
        double[] ramped = new double[size + 2];
        double[] raw = new double[BINS];
        float[] samples = segment.samples();
        for (int frame = MARGIN / 2; frame < frames - MARGIN / 2; frame++) {
            int start = segment.windowStart(frame);
            whole[frame] = start >= 0;
            if (start < 0) {
                continue;
            }
            for (int i = 0; i < size; i++) {
                plain[i] = window[i] * samples[start + i];
                ramped[i] = plain[i] * (i - size / 2.0);
            }
            fft.forwardReal(plain);
            fft.forwardReal(ramped);
            for (int bin = 0; bin < BINS; bin++) {
                raw[bin] = Fft.power(plain, bin);
            }
            double[] level = WhitenedSpectra.levellingGains(raw);
            for (int bin = 0; bin < BINS; bin++) {
                // The transform of t times a signal is i times the derivative of its transform.
                double cross = plain[2 * bin + 1] * ramped[2 * bin] - plain[2 * bin] * ramped[2 * bin + 1];
                power[frame][bin] = (float) (level[bin] * raw[bin]);
                powerPerCent[frame][bin] = (float) (level[bin] * cross * bin * (4 * Math.PI / size / CENTS_PER_NEPER));
            }
        }
    }

    private void compare() {
        int half = TEMPLATE_REACH / 2;
        float[][] nearPerCent = new float[frames][];
        Arrays.setAll(nearPerCent, frame -> WhitenedSpectra.meanAround(powerPerCent, frame, half - 1));
        float[] terms = new float[BINS];
        for (int frame = MARGIN / 2; frame < frames - MARGIN / 2; frame++) {
            float[] inverse = WhitenedSpectra.meanAround(power, frame, TEMPLATE_REACH);
            for (int bin = 0; bin < BINS; bin++) {
                inverse[bin] = 1 / (inverse[bin] + WhitenedSpectra.FLOOR);
            }
            float[] before = nearPerCent[frame - half];
            float[] now = nearPerCent[frame];
            float[] after = nearPerCent[frame + half];
            for (int bin = 0; bin < BINS; bin++) {
                terms[bin] = inverse[bin] * inverse[bin] * before[bin] * after[bin];
            }
            sumBands(terms, gains, frame);
            for (int bin = 0; bin < BINS; bin++) {
                float relative = inverse[bin] * (0.25f * (before[bin] + after[bin]) + 0.5f * now[bin]);
                terms[bin] = relative * relative;
            }
            sumBands(terms, curvatures, frame);
            for (int lag = 0; lag < LAGS.length; lag++) {
                float[] earlier = powerPerCent[frame - LAGS[lag] / 2];
                float[] later = powerPerCent[frame + LAGS[lag] / 2];
                for (int bin = 0; bin < BINS; bin++) {
                    terms[bin] = inverse[bin] * (later[bin] - earlier[bin]);
                }
                sumBands(terms, slopes[lag], frame);
            }
        }
    }

    private static void sumBands(float[] terms, double[][] sums, int frame) {
        for (int band = 0; band < BANDS; band++) {
            float even = 0;
            float odd = 0;
            for (int bin = band * BAND_BINS; bin < (band + 1) * BAND_BINS; bin += 2) {
                even += terms[bin];
                odd += terms[bin + 1];
            }
            sums[band][frame] = even + odd;
        }
    }

    /** The mean of the bands' shifts, each weighted by the inverse of its variance nearby. */
    private PitchShifts pool() {
        PitchShifts shifts = new PitchShifts(frames);
        double[] squares = new double[frames];
        for (int band = 0; band < BANDS; band++) {
            double[] gain = Series.runningMean(gains[band], WORTH_REACH);
            double[] curvature = Series.runningMean(curvatures[band], WORTH_REACH);
            for (int lag = 0; lag < LAGS.length; lag++) {
                double[] slope = slopes[lag][band];
                Arrays.setAll(squares, frame -> slope[frame] * slope[frame]);
                double[] scatter = Series.runningMean(squares, WORTH_REACH);
                for (int start = 0; start + LAGS[lag] < frames; start++) {
                    int middle = start + LAGS[lag] / 2;
                    if (whole[start] && whole[start + LAGS[lag]] && gain[middle] > 1e-6) {
                        double variance = scatter[middle] + MIN_VARIANCE_SHARE * curvature[middle];
                        double weight = INDEPENDENCE * gain[middle] * gain[middle] / variance;
                        shifts.observe(lag, start, slope[middle] / (OWN_SHARE * gain[middle]), weight);
                    }
                }
            }
        }
        return shifts;
    }
}
