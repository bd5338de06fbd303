package dev.varispeed.restore.trace;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Windows;
import java.util.Arrays;

/** The strongest continuous ridge of the spectrogram near a guide, by the Viterbi algorithm. */
final class GuidedRidge {
    /** The window at 1 kHz. It goes as 1 / sqrt(f), which keeps the blur of a given wow at the same share of a bin. */
    private static final double WINDOW_SECONDS = 0.08;

    private static final int OVERLAP = 4;
    private static final int ZERO_PADDING = 4;

    /** The usual step between frames, in bins. Less would lose fast wow, and more would hop between partials. */
    private static final double STEP_BINS = 2;

    private static final int MAX_STEP_BINS = 8;

    /** At the edge of the tolerance, a partial must be this many nepers (13 dB) stronger than one under the guide. */
    private static final double DISTANCE_COST = 3;

    private final ShiftedBand band;
    private final double[] window;
    private final int hop;
    private final Fft fft;
    private final double binHz;
    private final double[] spectrum;

    private final double[] hertz;
    private final double[] power;
    private final double[] noise;

    GuidedRidge(ShiftedBand band, TraceGuide guide) {
        this.band = band;
        double seconds = Math.max(0.03, Math.min(0.4, WINDOW_SECONDS * Math.sqrt(1000 / band.centreHz)));
        hop = Math.max(2, (int) Math.round(seconds * band.rate / OVERLAP));
        window = Windows.hann(OVERLAP * hop);
        fft = new Fft(Fft.sizeFor(ZERO_PADDING * window.length));
        binHz = (double) band.rate / fft.size();
        spectrum = new double[2 * fft.size()];
        int frames = band.length() / hop + 1;
        noise = new double[frames];
        power = new double[frames];
        int[] bins = bestPath(guide);
        double[] stepped = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            transform(frame);
            power[frame] = powerAt(bins[frame]);
            stepped[frame] = band.centreHz + bins[frame] * binHz;
        }
        // The window itself passes little beyond this, so the rest is the steps between bins.
        hertz = Series.lowPass(stepped, 0.5 / OVERLAP, 1.0 / OVERLAP);
    }

    /** The ridge's rough frequency, at a time from the start of the band. */
    double hertzAt(double seconds) {
        return Series.at(hertz, seconds * frameRate());
    }

    double frameRate() {
        return (double) band.rate / hop;
    }

    /** The ridge's power in each frame. */
    double[] power() {
        return power;
    }

    /** The power between the partials in each frame. */
    double[] noise() {
        return noise;
    }

    private int[] bestPath(TraceGuide guide) {
        int frames = noise.length;
        int reach = (int) Math.ceil(guide.hertz().max() * (guide.toleranceRatio() - 1) / binHz) + 1;
        int[] lowest = new int[frames];
        byte[][] steps = new byte[frames][2 * reach + 1];
        double[] scores = new double[2 * reach + 1];
        for (int frame = 0; frame < frames; frame++) {
            double guideHz = guide.hertz().valueAt(guide.audioStart() + frame / frameRate());
            double centre = (guideHz - band.centreHz) / binHz;
            double tolerance = Math.max(1, guideHz * (guide.toleranceRatio() - 1) / binHz);
            lowest[frame] = (int) Math.round(centre) - reach;
            transform(frame);
            noise[frame] = noiseFloor();
            scores = advance(scores, frame == 0 ? 0 : lowest[frame] - lowest[frame - 1], steps[frame]);
            for (int state = 0; state < scores.length; state++) {
                double distance = (lowest[frame] + state - centre) / tolerance;
                scores[state] +=
                        Math.log1p(powerAt(lowest[frame] + state) / noise[frame]) - DISTANCE_COST * distance * distance;
            }
        }
        int state = 0;
        for (int other = 0; other < scores.length; other++) {
            state = scores[other] > scores[state] ? other : state;
        }
        int[] bins = new int[frames];
        for (int frame = frames - 1; frame >= 0; frame--) {
            bins[frame] = lowest[frame] + state;
            if (frame > 0) {
                state = clamp(state + lowest[frame] - lowest[frame - 1] - steps[frame][state], scores.length);
            }
        }
        return bins;
    }

    /** The best score on arriving at each state, where the states have moved by {@code shift} bins with the guide. */
    private static double[] advance(double[] scores, int shift, byte[] steps) {
        double[] next = new double[scores.length];
        Arrays.fill(next, Double.NEGATIVE_INFINITY);
        for (int state = 0; state < next.length; state++) {
            for (int step = -MAX_STEP_BINS; step <= MAX_STEP_BINS; step++) {
                int from = clamp(state + shift - step, scores.length);
                double jump = (state + shift - from) / STEP_BINS;
                double score = scores[from] - jump * jump / 2;
                if (score > next[state]) {
                    next[state] = score;
                    steps[state] = (byte) step;
                }
            }
        }
        return next;
    }

    private static int clamp(int state, int states) {
        return Math.max(0, Math.min(states - 1, state));
    }

    private void transform(int frame) {
        Arrays.fill(spectrum, 0);
        int first = frame * hop - window.length / 2;
        for (int i = Math.max(0, -first); i < window.length && first + i < band.length(); i++) {
            spectrum[2 * i] = window[i] * band.samples[2 * (first + i)];
            spectrum[2 * i + 1] = window[i] * band.samples[2 * (first + i) + 1];
        }
        fft.forwardComplex(spectrum);
    }

    private double powerAt(int bin) {
        return Fft.power(spectrum, Math.floorMod(bin, fft.size()));
    }

    /** The mean power of the noise, from a low quantile of the band, which partials leave alone. */
    private double noiseFloor() {
        int reach = (int) (ShiftedBand.PASSBAND * fft.size() / 2) / 2;
        double[] powers = new double[2 * reach + 1];
        Arrays.setAll(powers, i -> powerAt(2 * (i - reach)));
        double share = 0.3;
        return Medians.quantile(powers, share) / -Math.log(1 - share) + 1e-30;
    }
}
