package dev.varispeed;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Signals whose resampled form is known in closed form, and the levels measured on them. */
final class Tones {
    private static final double AMPLITUDE = 0.5;

    private Tones() {}

    static double[] sine(int frames, double cyclesPerFrame) {
        return sineAt(frames, frame -> frame, cyclesPerFrame);
    }

    /** The same sine, read at any positions. */
    static double[] sineAt(int frames, IntToDoubleFunction position, double cyclesPerFrame) {
        double[] samples = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            samples[frame] = AMPLITUDE * Math.sin(2 * Math.PI * (position.applyAsDouble(frame) * cyclesPerFrame % 1));
        }
        return samples;
    }

    static float[] noise(int samples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] noise = new float[samples];
        for (int i = 0; i < samples; i++) {
            noise[i] = (float) random.nextDouble(-0.5, 0.5);
        }
        return noise;
    }

    /** The RMS difference over a range of frames, in dB against a test tone. */
    static double errorDb(double[] actual, double[] exact, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.pow(actual[i] - exact[i], 2);
        }
        return 10 * Math.log10(sum / (to - from) / (AMPLITUDE * AMPLITUDE / 2) + 1e-300);
    }

    /** The same over the middle half, clear of the signal's abrupt ends. */
    static double errorDb(double[] actual, double[] exact) {
        return errorDb(actual, exact, actual.length / 4, actual.length * 3 / 4);
    }

    static double levelDb(double[] samples) {
        return errorDb(samples, new double[samples.length]);
    }

    /** The sinusoid of one frequency that fits the middle half best. */
    static double[] fit(double[] samples, double cyclesPerFrame) {
        double[] sine = sine(samples.length, cyclesPerFrame);
        double[] cosine = sineAt(samples.length, frame -> frame + 0.25 / cyclesPerFrame, cyclesPerFrame);
        double determinant = dot(sine, sine) * dot(cosine, cosine) - Math.pow(dot(sine, cosine), 2);
        double a = (dot(samples, sine) * dot(cosine, cosine) - dot(samples, cosine) * dot(sine, cosine)) / determinant;
        double b = (dot(samples, cosine) * dot(sine, sine) - dot(samples, sine) * dot(sine, cosine)) / determinant;
        double[] fitted = new double[samples.length];
        for (int i = 0; i < fitted.length; i++) {
            fitted[i] = a * sine[i] + b * cosine[i];
        }
        return fitted;
    }

    /** The gain of a tone against the one that went in, whatever its phase. */
    static double gain(double[] samples, double cyclesPerFrame) {
        double[] fitted = fit(samples, cyclesPerFrame);
        double angle = 2 * Math.PI * cyclesPerFrame;
        double quadrature = (fitted[1] - fitted[0] * Math.cos(angle)) / Math.sin(angle);
        return Math.hypot(fitted[0], quadrature) / AMPLITUDE;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = a.length / 4; i < a.length * 3 / 4; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static int peakOf(float[] samples) {
        int peak = 0;
        for (int i = 1; i < samples.length; i++) {
            peak = Math.abs(samples[i]) > Math.abs(samples[peak]) ? i : peak;
        }
        return peak;
    }
}
