package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Known wow: a sum of sinusoids, whose integral has a closed form, so damaged audio needs no resampler. */
record Damage(double meanSpeed, List<Swing> swings) {
    static final double CENTS = 1200 / Math.log(2);
    static final Damage NONE = new Damage(1, List.of());

    record Swing(double depth, double hertz, double phase) {}

    static Damage disc(double rpm) {
        return NONE.plus(0.01, rpm / 60);
    }

    /** Aperiodic wow from 0.5 to 6 Hz. */
    static Damage tape(double cents, long seed) {
        Random random = new Random(seed);
        int count = 80;
        return new Damage(
                1,
                IntStream.range(0, count)
                        .mapToObj(i -> new Swing(
                                cents / CENTS * Math.sqrt(2.0 / count),
                                0.5 + 5.5 * (i + random.nextDouble()) / count,
                                2 * Math.PI * random.nextDouble()))
                        .toList());
    }

    Damage plus(double depth, double hertz) {
        List<Swing> more = new ArrayList<>(swings);
        more.add(new Swing(depth, hertz, 1 + swings.size()));
        return new Damage(meanSpeed, more);
    }

    Damage times(double speed) {
        return new Damage(meanSpeed * speed, swings);
    }

    double speedAt(double seconds) {
        double speed = 1;
        for (Swing swing : swings) {
            speed += swing.depth * Math.sin(2 * Math.PI * swing.hertz * seconds + swing.phase);
        }
        return meanSpeed * speed;
    }

    private double positionAt(double seconds) {
        double position = seconds;
        for (Swing swing : swings) {
            double turn = 2 * Math.PI * swing.hertz;
            position += swing.depth * (Math.cos(swing.phase) - Math.cos(turn * seconds + swing.phase)) / turn;
        }
        return meanSpeed * position;
    }

    /** The source time of each sample. With many swings it is exact at every eighth, and straight between. */
    double[] positions(double seconds, double rate) {
        double[] positions = new double[(int) (seconds * rate)];
        int step = swings.size() > 10 ? 8 : 1;
        double to = 0;
        for (int start = 0; start < positions.length; start += step) {
            double from = to;
            to = positionAt((start + step) / rate);
            for (int i = start; i < Math.min(positions.length, start + step); i++) {
                positions[i] = from + (to - from) * (i - start) / step;
            }
        }
        return positions;
    }

    /** Plays a signal that is given as a function of source time. */
    float[] play(DoubleUnaryOperator signal, double seconds, double rate) {
        double[] positions = positions(seconds, rate);
        float[] samples = new float[positions.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) signal.applyAsDouble(positions[i]);
        }
        return samples;
    }

    /** The RMS error of a curve between two times, its mean included. */
    double centsLeft(SpeedCurve found, double fromSeconds, double toSeconds) {
        return Math.sqrt(IntStream.range((int) (400 * fromSeconds), (int) (400 * toSeconds))
                .mapToDouble(i -> Math.pow(CENTS * Math.log(found.speedAt(i / 400.0) / speedAt(i / 400.0)), 2))
                .average()
                .orElseThrow());
    }
}
