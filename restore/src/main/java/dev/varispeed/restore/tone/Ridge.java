package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.SlidingFrame;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A tone's rough path through the spectrogram, by Viterbi's algorithm. The demodulator follows it. */
final class Ridge {
    /** How far from its usual frequency a tone is followed. */
    private static final double RANGE = 0.06;
    /** The sweep, in shares of the frequency a second, that should move a tone by one bin in one frame. */
    private static final double SWEEP = 0.12;

    private static final int MAX_STEP_BINS = 6;

    /** Scores are natural logarithms of power. A step costs this times its square in bins. */
    private static final double STEP_COST = 0.35;

    /** What a frame at the edge of the range costs. It draws the path to the tone's usual frequency in a gap. */
    private static final double EDGE_COST = 1.5;
    /** Louder than this over the band's floor earns nothing more, so a burst of programme cannot draw the path. */
    private static final double MAX_LOG_CONTRAST = 7;

    /** A bin pays for how far it lies below a neighbour, up to this, so that the path keeps to peaks. */
    private static final int MAX_FLANK_COST = 3;

    /** A tone's power lies within this many bins of its peak. */
    private static final int LOBE_BINS = 3;

    /** A frame 30 dB below the mean power counts as silent. */
    private static final double SILENT_POWER_SHARE = 1e-3;

    private final double frameRate;
    private final double[] hertz;
    private final double[] purity;
    private final double soundingSeconds;

    /** For each bin of the band: where the best path came from, the nearest peak's offset, and its share of power. */
    private static final class Frame {
        final byte[] steps;
        final byte[] offsetHundredths;
        final byte[] purityPercent;
        final double power;

        Frame(int width, double power) {
            steps = new byte[width];
            offsetHundredths = new byte[width];
            purityPercent = new byte[width];
            this.power = power;
        }
    }

    Ridge(MonoReader reader, double centreHz) throws IOException {
        int length = 2 * (int) Math.max(8, reader.rate() / Math.sqrt(SWEEP * centreHz) / 2);
        int hop = length / 2;
        Fft fft = new Fft(Fft.sizeFor(length));
        double binHz = reader.rate() / fft.size();
        int reach = (int) Math.max(5, RANGE * centreHz / binHz);
        int centreBin = (int) Math.round(centreHz / binHz);
        int lowest = Math.max(1, centreBin - reach);
        int width = Math.min(fft.size() / 2 - 1, centreBin + reach) - lowest + 1;
        double[] window = Windows.hann(length);
        double[] spectrum = new double[fft.size() + 2];
        double[] scores = new double[width];
        List<Frame> frames = new ArrayList<>();
        SlidingFrame sliding = new SlidingFrame(reader, length);
        for (long start = -hop; start < sliding.samplesRead(); start += hop) {
            double[] samples = sliding.startAt(start);
            Arrays.setAll(spectrum, i -> i < length ? samples[i] * window[i] : 0);
            fft.forwardReal(spectrum);
            frames.add(advance(scores, spectrum, lowest));
            for (int bin = 0; bin < width; bin++) {
                scores[bin] -= EDGE_COST * Math.pow((double) (lowest + bin - centreBin) / reach, 2);
            }
        }
        frameRate = reader.rate() / hop;
        hertz = new double[frames.size()];
        purity = new double[frames.size()];
        int bin = 0;
        for (int other = 0; other < width; other++) {
            bin = scores[other] > scores[bin] ? other : bin;
        }
        for (int i = frames.size() - 1; i >= 0; i--) {
            Frame frame = frames.get(i);
            hertz[i] = (lowest + bin + frame.offsetHundredths[bin] / 100.0) * binHz;
            purity[i] = frame.purityPercent[bin] / 100.0;
            bin += frame.steps[bin];
        }
        double meanPower =
                frames.stream().mapToDouble(frame -> frame.power).average().orElse(0);
        soundingSeconds = frames.stream()
                        .filter(frame -> frame.power > SILENT_POWER_SHARE * meanPower)
                        .count()
                / frameRate;
    }

    /** The path at another rate, with no corners for the demodulator to miss. */
    double[] path(double rate, int length) {
        double[] path = new double[length];
        Arrays.setAll(path, i -> Series.at(hertz, i * frameRate / rate));
        double nyquist = Math.min(0.1, frameRate / rate / 2);
        return Series.lowPass(path, nyquist / 3, nyquist);
    }

    /** The share of all power that lies on the path at a time. */
    double purityAt(double seconds) {
        return Series.at(purity, seconds * frameRate);
    }

    /** For how long there is any sound. */
    double soundingSeconds() {
        return soundingSeconds;
    }

    private static Frame advance(double[] scores, double[] spectrum, int lowest) {
        int width = scores.length;
        int bins = spectrum.length / 2;
        double total = 0;
        for (int bin = 2; bin < bins; bin++) {
            total += Fft.power(spectrum, bin);
        }
        double[] level = new double[width + 2];
        double floor = 1e-14 * total + Double.MIN_NORMAL;
        Arrays.setAll(level, i -> Math.log(Fft.power(spectrum, lowest - 1 + i) + floor));
        double[] sorted = level.clone();
        Arrays.sort(sorted);
        double[] before = scores.clone();
        Frame frame = new Frame(width, total);
        for (int bin = 0; bin < width; bin++) {
            scores[bin] = Double.NEGATIVE_INFINITY;
            for (int from = Math.max(0, bin - MAX_STEP_BINS);
                    from <= Math.min(width - 1, bin + MAX_STEP_BINS);
                    from++) {
                double score = before[from] - STEP_COST * (from - bin) * (from - bin);
                if (score > scores[bin]) {
                    scores[bin] = score;
                    frame.steps[bin] = (byte) (from - bin);
                }
            }
            double here = level[bin + 1];
            double belowPeak = Math.max(0, Math.max(level[bin], level[bin + 2]) - here);
            scores[bin] += Math.min(MAX_LOG_CONTRAST, here - sorted[width / 4]) - Math.min(MAX_FLANK_COST, belowPeak);
            double curvature = 2 * here - level[bin] - level[bin + 2];
            double offset = curvature > 0 ? (level[bin + 2] - level[bin]) / (2 * curvature) : 0;
            frame.offsetHundredths[bin] = (byte) Math.round(100 * Math.max(-1, Math.min(1, offset)));
            double lobe = 0;
            for (int near = Math.max(2, lowest + bin - LOBE_BINS);
                    near <= Math.min(bins - 1, lowest + bin + LOBE_BINS);
                    near++) {
                lobe += Fft.power(spectrum, near);
            }
            frame.purityPercent[bin] = (byte) Math.round(100 * lobe / (total + floor));
        }
        return frame;
    }
}
