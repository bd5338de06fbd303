package dev.varispeed.restore;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Random notes given by a formula, so that a recorder with any clock can sample them exactly, with no resampler. */
final class Performance {
    private static final double SLOT_SECONDS = 0.25;
    private static final int PARTIALS = 4;

    private final double[][] hertz;
    private final double[] starts;

    /** One note in each quarter of a second: at a random moment in it or, on a grid, at its start and from a scale. */
    Performance(long seed, double seconds, boolean onGrid) {
        Random random = new Random(seed);
        hertz = new double[(int) (seconds / SLOT_SECONDS)][PARTIALS];
        starts = new double[hertz.length];
        for (int slot = 0; slot < hertz.length; slot++) {
            starts[slot] = onGrid ? 0 : 0.1 * random.nextDouble();
            double root = 220 * Math.pow(2, random.nextInt(8) * 2 / 12.0);
            for (int k = 0; k < PARTIALS; k++) {
                hertz[slot][k] = onGrid ? root * (k + 1) : 150 * Math.pow(2.1, k + random.nextDouble());
            }
        }
    }

    Performance(long seed, double seconds) {
        this(seed, seconds, false);
    }

    /** Takes out the notes between two times. */
    Performance pause(double from, double to) {
        for (int slot = (int) (from / SLOT_SECONDS); slot < to / SLOT_SECONDS; slot++) {
            hertz[slot] = new double[0];
        }
        return this;
    }

    double at(double seconds) {
        int slot = (int) Math.floor(seconds / SLOT_SECONDS);
        if (slot < 0 || slot >= hertz.length) {
            return 0;
        }
        double age = seconds - slot * SLOT_SECONDS - starts[slot];
        double x = age / (SLOT_SECONDS - starts[slot]);
        double sum = 0;
        for (double partial : hertz[slot]) {
            sum += Math.sin(2 * Math.PI * partial * age);
        }
        return age < 0 ? 0 : 0.1 * sum * Math.min(1, age / 0.003) * (1 - x) * (1 - x);
    }

    /** What a recorder hears, given the true time at each moment of its own clock, with hiss 35 dB under the notes. */
    float[] record(double rate, double seconds, DoubleUnaryOperator clock) {
        Random hiss = new Random(Double.hashCode(rate + seconds + clock.applyAsDouble(1)));
        float[] samples = new float[(int) (rate * seconds)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (at(clock.applyAsDouble(i / rate)) + 0.001 * hiss.nextGaussian());
        }
        return samples;
    }
}
