package dev.varispeed.restore.wow.partials;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.ArrayList;
import java.util.List;

/** Finds a frame's spectral peaks, with their frequencies reassigned by the window's derivative. */
final class PeakFinder {
    /** A peak's least power over its surroundings. Less lets in more noise, and more loses the partials of dense music. */
    private static final double MIN_PROMINENCE = 3;

    /** Its surroundings: 160 Hz either way, wide enough to hold gaps between partials. */
    private static final int BACKGROUND_REACH_BINS = 15;

    private static final int LOWEST_BIN = 4;

    /** Just past the resampler's passband. */
    private static final double HIGHEST_SHARE_OF_RATE = 0.42;

    /** 120 dB under the frame's strongest bin lie rounding errors and the resampler's images. */
    private static final double DYNAMIC_RANGE = 1e-12;

    private final Fft fft;
    private final double[] plain;
    private final double[] power;
    private final double[] logPower;

    PeakFinder() {
        fft = new Fft(Frames.WINDOW);
        plain = new double[fft.size() + 2];
        power = new double[(int) (HIGHEST_SHARE_OF_RATE * fft.size())];
        logPower = new double[power.length];
    }

    /** The peaks, in rising frequency, of the frame that starts at a sample. */
    List<Peak> find(float[] audio, int start, int frame) {
        for (int i = 0; i < fft.size(); i++) {
            plain[i] = audio[start + i];
        }
        fft.forwardReal(plain);
        double strongest = 0;
        for (int bin = 1; bin < power.length; bin++) {
            power[bin] = windowed(2 * bin) * windowed(2 * bin) + windowed(2 * bin + 1) * windowed(2 * bin + 1);
            strongest = Math.max(strongest, power[bin]);
        }
        List<Peak> peaks = new ArrayList<>();
        if (!(strongest > 0 && Double.isFinite(strongest))) {
            return peaks;
        }
        for (int bin = 0; bin < power.length; bin++) {
            logPower[bin] = Math.log(power[Math.max(1, bin)] + DYNAMIC_RANGE * strongest);
        }
        double[] background = Series.runningMean(logPower, BACKGROUND_REACH_BINS);
        for (int bin = LOWEST_BIN; bin < power.length - 1; bin++) {
            if (power[bin] <= power[bin - 1] || power[bin] <= power[bin + 1]) {
                continue;
            }
            // The derivative of a Hann window is a sine, so its transform is the difference of the neighbouring bins.
            double slopeReal = (plain[2 * bin - 2] - plain[2 * bin + 2]) / 4;
            double slopeImaginary = (plain[2 * bin - 1] - plain[2 * bin + 3]) / 4;
            double real = windowed(2 * bin);
            double imaginary = windowed(2 * bin + 1);
            double offset = (slopeReal * real + slopeImaginary * imaginary) / power[bin];
            double swell = (slopeReal * imaginary - slopeImaginary * real) / power[bin];
            double prominence = power[bin] / Math.exp(background[bin]);
            double hertz = (bin + offset) * Frames.BIN_HZ;
            if (prominence > MIN_PROMINENCE && Math.abs(offset) < 0.8) {
                peaks.add(new Peak(frame, hertz, swell * Frames.BIN_HZ, power[bin], prominence));
            }
        }
        return peaks;
    }

    /** One part of a bin under a Hann window, which is a sum of three bins of the plain transform. */
    private double windowed(int index) {
        return plain[index] / 2 - (plain[index - 2] + plain[index + 2]) / 4;
    }
}
