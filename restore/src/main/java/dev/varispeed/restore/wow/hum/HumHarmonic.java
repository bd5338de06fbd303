package dev.varispeed.restore.wow.hum;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.signal.Windows;
import java.util.Arrays;

/** One harmonic of hum, shifted down to zero frequency: a complex value a frame. */
final class HumHarmonic {
    /** Four periods to the window put the other harmonics in its nulls. */
    private static final int WINDOW_PERIODS = 4;

    /** Noise alone seems to hold a steady part of up to this share of its power. */
    private static final double CHANCE_CLARITY = 0.03;

    /** Frames either way over which noise is judged: short enough to find the gaps between notes. */
    private static final int NOISE_REACH = 5;

    /** And the hum's own level: long enough to span the loud passages between such gaps. */
    private static final int LEVEL_REACH = (int) (6 * FRAME_RATE);

    final int number;
    private final double[] real;
    private final double[] imaginary;
    /** The power, at each frame, of all that is not hum. It starts as the power of everything. */
    private double[] noise;

    HumHarmonic(float[] audio, double rate, double humHz, int number) {
        this.number = number;
        real = new double[(int) Math.ceil(audio.length / rate * FRAME_RATE)];
        imaginary = new double[real.length];
        double[] window = Windows.hann(2 * (int) Math.round(WINDOW_PERIODS * rate / humHz / 2));
        double turn = 2 * Math.PI * number * humHz / rate;
        double[] cosines = new double[window.length];
        double[] sines = new double[window.length];
        Arrays.setAll(cosines, i -> window[i] * Math.cos(turn * i));
        Arrays.setAll(sines, i -> -window[i] * Math.sin(turn * i));
        double[] samples = new double[window.length];
        for (int frame = 0; frame < real.length; frame++) {
            int start = (int) Math.round(frame / FRAME_RATE * rate) - window.length / 2;
            if (start >= 0 && start + window.length <= audio.length) {
                Arrays.setAll(samples, i -> audio[start + i]);
                double re = Sums.dot(cosines, samples, 0);
                double im = Sums.dot(sines, samples, 0);
                real[frame] = re * Math.cos(turn * start) + im * Math.sin(turn * start);
                imaginary[frame] = im * Math.cos(turn * start) - re * Math.sin(turn * start);
            }
        }
        double[] powers = new double[real.length];
        Arrays.setAll(powers, this::power);
        noise = localNoise(powers, NOISE_REACH);
    }

    int frames() {
        return real.length;
    }

    /** The spectrum of some frames, in which quiet moments count most, as they hold the least music. */
    double[] quietSpectrum(int from, int to, Fft fft) {
        double[] spectrum = new double[2 * fft.size()];
        double[] window = Windows.hann(to - from);
        for (int frame = from; frame < to; frame++) {
            double weight = window[frame - from] / noise[frame];
            spectrum[2 * (frame - from)] = weight * real[frame];
            spectrum[2 * (frame - from) + 1] = weight * imaginary[frame];
        }
        fft.forwardComplex(spectrum);
        double[] powers = new double[fft.size()];
        Arrays.setAll(powers, bin -> Fft.power(spectrum, bin));
        return powers;
    }

    /**
     * Compares the harmonic with a steady one that follows the fundamental's phase, and adds what it says at each frame
     * to the sums. Its noise is then measured afresh, about that steady harmonic.
     */
    void addTo(double[] radians, int blurFrames, HumLock.PhaseSums sums) {
        int frames = real.length;
        double[] re = new double[frames];
        double[] im = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            double cosine = Math.cos(number * radians[frame]);
            double sine = Math.sin(number * radians[frame]);
            re[frame] = real[frame] * cosine + imaginary[frame] * sine;
            im[frame] = imaginary[frame] * cosine - real[frame] * sine;
        }
        blur(re, blurFrames);
        blur(im, blurFrames);
        double[] steadyRe = quietMean(re);
        double[] steadyIm = quietMean(im);
        double[] misses = new double[frames];
        Arrays.setAll(misses, i -> Math.pow(re[i] - steadyRe[i], 2) + Math.pow(im[i] - steadyIm[i], 2));
        noise = localNoise(misses, NOISE_REACH + blurFrames);
        double[] quietness =
                Series.runningMean(Arrays.stream(noise).map(power -> 1 / power).toArray(), LEVEL_REACH);
        for (int i = 0; i < frames; i++) {
            double level = steadyRe[i] * steadyRe[i] + steadyIm[i] * steadyIm[i];
            // Noise alone leaves a faint steady part, and a missing harmonic must not lead the lock astray with it.
            double present = Series.ramp(level * quietness[i] / (1 + blurFrames), CHANCE_CLARITY, 2 * CHANCE_CLARITY);
            double scale = present * number / (noise[i] + 1e-3 * level) / (1 + blurFrames);
            sums.weight[i] += scale * number * level;
            sums.ahead[i] += scale * (im[i] * steadyRe[i] - re[i] * steadyIm[i]);
            sums.louder[i] += scale * (re[i] * steadyRe[i] + im[i] * steadyIm[i] - level);
            sums.clarity[i] = Math.max(sums.clarity[i], level / noise[i]);
        }
    }

    /** Narrows the band, which shuts out notes a few hertz away, and fast wow with them. */
    private static void blur(double[] values, int reach) {
        if (reach > 0) {
            System.arraycopy(Series.runningMean(Series.runningMean(values, reach), reach), 0, values, 0, values.length);
        }
    }

    private double[] quietMean(double[] values) {
        double[] weights = new double[values.length];
        double[] weighted = new double[values.length];
        Arrays.setAll(weights, frame -> 1 / noise[frame]);
        Arrays.setAll(weighted, frame -> values[frame] / noise[frame]);
        double[] totals = Series.runningMean(weights, LEVEL_REACH);
        double[] means = Series.runningMean(weighted, LEVEL_REACH);
        Arrays.setAll(means, frame -> totals[frame] > 0 ? means[frame] / totals[frame] : 0);
        return means;
    }

    /** Silence holds no hum either, so it counts as endless noise. The floor keeps running sums precise. */
    private double[] localNoise(double[] powers, int reach) {
        double floor = 1e-8 * Sums.mean(powers) + 1e-60;
        double[] local = Series.runningMean(powers, reach);
        Arrays.setAll(local, i -> power(i) > floor ? Math.max(local[i], floor) : Double.POSITIVE_INFINITY);
        return local;
    }

    private double power(int frame) {
        return real[frame] * real[frame] + imaginary[frame] * imaginary[frame];
    }
}
