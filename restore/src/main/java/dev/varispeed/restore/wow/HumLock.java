package dev.varispeed.restore.wow;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Locks one phase to all the harmonics of hum. Hum keeps its level and phase while music comes and goes, so each
 * harmonic is heard best in the music's gaps. Low harmonics lock first, and bring the higher ones in.
 */
final class HumLock {
    static final int HARMONICS = 12;

    /** The highest harmonic heard in each round. One that comes in too early locks a whole cycle off. */
    private static final int[] ROUNDS = {1, 1, 2, 2, 2, 3, 3, 4, 4, 6, 8, HARMONICS};

    private static final int SEARCH_HARMONICS = 6;
    private static final int SEARCH_FRAMES = 512;
    private static final double SEARCH_RANGE = 0.04;
    private static final double DRIFT_RANGE = 0.01;
    private static final double SEARCH_STEP = 0.0002;
    private static final int DRIFT_REACH = (int) (2 * FRAME_RATE);
    /** The share of its speed error that wow is expected to keep from one frame to the next. */
    private static final double PERSISTENCE = 0.75;

    /** Sums over the harmonics at each frame; {@code ahead / weight} is the error of the phase, in radians. */
    static final class Testimony {
        final double[] weight;
        final double[] ahead;
        /** The same for the amplitude, which has the phase's noise and none of its wow. */
        final double[] louder;
        /** The best harmonic's power over its noise. */
        final double[] clarity;

        Testimony(int frames) {
            weight = new double[frames];
            ahead = new double[frames];
            louder = new double[frames];
            clarity = new double[frames];
        }
    }

    private final List<Harmonic> harmonics;
    private final double radiansPerCentFrame;
    private double[] radians;
    private double[] noiseRadians;
    private double[] lastExpectedCents;
    private Testimony testimony;

    HumLock(float[] audio, double rate, double nominalHz) {
        double[][] rough = scores(harmonics(audio, rate, nominalHz, SEARCH_HARMONICS), nominalHz, SEARCH_RANGE);
        double humHz = nominalHz * (1 + bestOffset(rough, 0, rough.length));
        harmonics = harmonics(audio, rate, humHz, HARMONICS);
        radiansPerCentFrame = 2 * Math.PI * humHz / FRAME_RATE / CENTS_PER_NEPER;
        int frames = harmonics.get(0).frames();
        double[][] scores =
                scores(harmonics.subList(0, Math.min(SEARCH_HARMONICS, harmonics.size())), humHz, DRIFT_RANGE);
        double[] offsets = new double[scores.length];
        Arrays.setAll(offsets, run -> bestOffset(scores, Math.max(0, run - 2), Math.min(scores.length, run + 3)));
        double[] cents = new double[frames];
        Arrays.setAll(
                cents, frame -> CENTS_PER_NEPER * Series.at(offsets, (double) frame * offsets.length / frames - 0.5));
        radians = integrate(cents);
        noiseRadians = new double[frames];
        lastExpectedCents = new double[frames];
        testimony = new Testimony(frames);
    }

    /** The lowest sampling rate that holds every harmonic used. */
    static double rateFor(double humHz) {
        return (HARMONICS + 1) * humHz / 0.4;
    }

    /** Locks afresh, expecting the speed to stay within some RMS distance of a curve, apart from slow drift. Each harmonic may be blurred over some frames either way. */
    void lock(double[] expectedCents, double spreadCents, int highestHarmonic, int blurFrames) {
        int frames = radians.length;
        lastExpectedCents = Arrays.copyOf(expectedCents, frames);
        radians = integrate(Frames.sum(slowCents(), expectedCents));
        for (int round = 0; round < ROUNDS.length && ROUNDS[round] <= highestHarmonic; round++) {
            Testimony sums = new Testimony(frames);
            harmonics.stream().limit(ROUNDS[round]).forEach(harmonic -> harmonic.testify(radians, blurFrames, sums));
            double[] expected = integrate(Frames.sum(slowCents(), expectedCents));
            BandedSystem system = new BandedSystem(frames, 2);
            double stiffness = 1 / (Math.pow(spreadCents * radiansPerCentFrame, 2) * (1 - PERSISTENCE * PERSISTENCE));
            double[] motion = {PERSISTENCE, -1 - PERSISTENCE, 1};
            double[] data = new double[frames];
            for (int frame = 0; frame < frames; frame++) {
                double weight = sums.weight[frame] + 1e-9 * stiffness;
                system.add(frame, frame, weight);
                data[frame] = weight * (radians[frame] - expected[frame]) + sums.ahead[frame];
                if (frame + 2 < frames) {
                    system.addSquare(frame, motion, stiffness);
                }
            }
            radians = Frames.sum(expected, system.solve(data));
            noiseRadians = system.solve(sums.louder);
            testimony = sums;
        }
    }

    /** The speed at each frame, as the window shows it, without slow drift: the mains has that of its own. */
    double[] cents() {
        // The expected curve goes round the filter, which would bend it at both ends.
        return Frames.sum(lastExpectedCents, withoutDrift(Frames.difference(speedCents(radians), lastExpectedCents)));
    }

    /** A curve with the same noise as {@link #cents} and no wow. */
    double[] noiseCents() {
        return withoutDrift(speedCents(noiseRadians));
    }

    /** How well each frame knows the phase, capped so that a few quiet moments do not decide everything. */
    double[] weights() {
        double cap = 10 * Medians.quantile(testimony.weight, 0.75);
        return Arrays.stream(testimony.weight)
                .map(weight -> Math.min(cap, weight))
                .toArray();
    }

    /** How far the best harmonic stands over its noise in the clearer part of the recording, as a ratio of powers. */
    double clarity() {
        return Medians.quantile(testimony.clarity, 0.75);
    }

    private double[] slowCents() {
        double[] cents = Frames.difference(speedCents(radians), lastExpectedCents);
        return Series.runningMean(Series.runningMean(cents, DRIFT_REACH), DRIFT_REACH);
    }

    private static double[] withoutDrift(double[] cents) {
        return Frames.difference(cents, Series.lowPass(cents, 0.1 / FRAME_RATE, 0.35 / FRAME_RATE));
    }

    /** A derivative of the fourth order, which is true to 2% at 6 Hz. */
    private double[] speedCents(double[] phase) {
        double[] cents = new double[phase.length];
        Arrays.setAll(cents, frame -> {
            int i = Math.max(2, Math.min(phase.length - 3, frame));
            return (8 * (phase[i + 1] - phase[i - 1]) - (phase[i + 2] - phase[i - 2])) / 12 / radiansPerCentFrame;
        });
        return cents;
    }

    private double[] integrate(double[] cents) {
        double[] phase = new double[cents.length];
        for (int frame = 1; frame < phase.length; frame++) {
            phase[frame] = phase[frame - 1] + (cents[frame - 1] + cents[frame]) / 2 * radiansPerCentFrame;
        }
        return phase;
    }

    private static List<Harmonic> harmonics(float[] audio, double rate, double humHz, int most) {
        return IntStream.rangeClosed(1, (int) Math.min(most, 0.4 * rate / humHz))
                .mapToObj(number -> new Harmonic(audio, rate, humHz, number))
                .toList();
    }

    /** For each run of frames and each offset of frequency, how far the harmonics stand out there. */
    private static double[][] scores(List<Harmonic> harmonics, double humHz, double range) {
        int frames = harmonics.get(0).frames();
        int reach = (int) Math.round(range / SEARCH_STEP);
        double[][] scores = new double[(frames + SEARCH_FRAMES - 1) / SEARCH_FRAMES][2 * reach + 1];
        Fft fft = new Fft(4 * SEARCH_FRAMES);
        for (int run = 0; run < scores.length; run++) {
            int from = (int) ((long) frames * run / scores.length);
            int to = (int) ((long) frames * (run + 1) / scores.length);
            for (Harmonic harmonic : harmonics) {
                double[] powers = harmonic.quietSpectrum(from, to, fft);
                double background = Medians.quantile(powers, 0.75) + Double.MIN_NORMAL;
                for (int step = -reach; step <= reach; step++) {
                    long bin = Math.round(step * SEARCH_STEP * harmonic.number * humHz / FRAME_RATE * fft.size());
                    // Wow moves more of a higher harmonic's power out into sidebands.
                    scores[run][step + reach] +=
                            Math.log(4 + powers[Math.floorMod(bin, fft.size())] / background) / harmonic.number;
                }
            }
        }
        return scores;
    }

    private static double bestOffset(double[][] scores, int fromRun, int toRun) {
        double[] total = Arrays.stream(scores, fromRun, toRun).reduce(new double[0], Frames::sum);
        int best = total.length / 2;
        for (int step = 0; step < total.length; step++) {
            best = total[step] > total[best] ? step : best;
        }
        return (best - (total.length >> 1)) * SEARCH_STEP;
    }
}
