package dev.varispeed.restore.signal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * A Wiener filter for a demodulated tone. Whatever is added to a tone disturbs its amplitude and its phase equally,
 * while wow moves only its phase. So the amplitude shows the noise, at each moment and each rate of modulation.
 */
public final class Denoiser {
    private static final int SIZE = 512;
    private static final int HOP = SIZE / 4;
    private static final int REACH_FRAMES = 6;
    private static final int REACH_BINS = 2;
    /** Both spectra are uncertain, so wow must exceed the noise by this much to count. */
    private static final double MARGIN = 2;

    private static final class Frame {
        final double[] spectrum;
        final double[] power;
        final double[] noise;

        Frame(double[] spectrum, double[] noiseSpectrum) {
            this.spectrum = spectrum;
            power = powers(spectrum);
            noise = powers(noiseSpectrum);
        }
    }

    private final Fft fft = new Fft(SIZE);
    private final double[] window = Windows.hann(SIZE);

    /** Filters a series, given another with the same spectrum of noise and nothing else. */
    public double[] clean(double[] values, double[] noise) {
        double[] cleaned = new double[values.length];
        Deque<Frame> near = new ArrayDeque<>();
        int reach = REACH_FRAMES * HOP;
        for (int start = HOP - SIZE - 2 * reach; start < values.length; start += HOP) {
            near.addLast(new Frame(transform(values, start + reach), transform(noise, start + reach)));
            if (near.size() > 2 * REACH_FRAMES) {
                double[] block = filterMiddle(near.toArray(Frame[]::new));
                for (int i = Math.max(0, -start); i < SIZE && start + i < values.length; i++) {
                    // The squares of Hann windows a quarter apart sum to 1.5.
                    cleaned[start + i] += block[i] * window[i] / 1.5;
                }
                near.removeFirst();
            }
        }
        return cleaned;
    }

    private double[] filterMiddle(Frame[] frames) {
        Frame middle = frames[REACH_FRAMES];
        double[] block = middle.spectrum.clone();
        for (int bin = 0; bin <= SIZE / 2; bin++) {
            double power = 0;
            double noise = 0;
            for (Frame frame : frames) {
                power += frame.power[bin] / frames.length;
                noise += frame.noise[bin] / frames.length;
            }
            double wow = Math.max(0, power - MARGIN * noise);
            double gain = wow / (wow + middle.noise[bin] + Double.MIN_NORMAL);
            block[2 * bin] *= gain;
            block[2 * bin + 1] *= gain;
        }
        fft.inverseReal(block);
        return block;
    }

    private double[] transform(double[] values, int start) {
        double[] block = new double[SIZE + 2];
        for (int i = 0; i < SIZE; i++) {
            block[i] = window[i] * Series.mirrored(values, start + i);
        }
        fft.forwardReal(block);
        return block;
    }

    private static double[] powers(double[] spectrum) {
        double[] powers = new double[SIZE / 2 + 1];
        Arrays.setAll(powers, bin -> Fft.power(spectrum, bin));
        double[] means = Series.runningMean(powers, REACH_BINS);
        Arrays.setAll(means, bin -> Math.max(0, means[bin]));
        return means;
    }
}
