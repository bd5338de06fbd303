package dev.varispeed.restore.wow.hum;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.Arrays;
import java.util.List;

/**
 * Locks one phase to all the harmonics of hum. Hum keeps its level and phase while music comes and goes, so each
 * harmonic is heard best in the music's gaps. Low harmonics lock first, and bring the higher ones in.
 */
final class HumLock {
    static final int HARMONICS = 12;
    static final int LOW_HARMONICS = 4;

    /** How far the first lock may stray: an off-centre disc. More would let it slip cycles in the music's noise. */
    private static final double OPEN_SPREAD_CENTS = 12;

    /** Each candidate line is tried on this much of the middle. Longer trials cost more, and choose the same. */
    private static final double TRIAL_SECONDS = 60;

    private static final int LOOSENING_ROUNDS = 4;
    /** In the logarithm of the weight: what a weaker line must gain to be preferred. */
    private static final double CLEARLY_BETTER = 0.5;

    /** The highest harmonic heard in each round. One that comes in too early locks a whole cycle off. */
    private static final int[] ROUNDS = {1, 1, 2, 2, 2, 3, 3, 4, 4, 6, 8, HARMONICS};

    private static final int DRIFT_REACH = (int) (2 * FRAME_RATE);
    /** The share of its speed error that wow is expected to keep from one frame to the next. */
    private static final double PERSISTENCE = 0.75;

    /** Sums over the harmonics at each frame; {@code ahead / weight} is the error of the phase, in radians. */
    static final class PhaseSums {
        final double[] weight;
        final double[] ahead;
        /** The same for the amplitude, which has the phase's noise and none of its wow. */
        final double[] louder;
        /** The best harmonic's power over its noise. */
        final double[] clarity;

        PhaseSums(int frames) {
            weight = new double[frames];
            ahead = new double[frames];
            louder = new double[frames];
            clarity = new double[frames];
        }
    }

    private final List<HumHarmonic> harmonics;
    private final double radiansPerCentFrame;
    private double[] radians;
    private double[] noiseRadians;
    private double[] lastExpectedCents;
    private PhaseSums phaseSums;

    /** Starts from a frequency that holds in the middle of the recording. */
    private HumLock(float[] audio, double rate, double humHz, int mostHarmonics) {
        harmonics = HumFinder.harmonics(audio, rate, humHz, mostHarmonics);
        radiansPerCentFrame = 2 * Math.PI * humHz / FRAME_RATE / CENTS_PER_NEPER;
        int frames = harmonics.get(0).frames();
        double[] offsets = HumFinder.drift(harmonics, humHz);
        double[] cents = new double[frames];
        Arrays.setAll(
                cents, frame -> CENTS_PER_NEPER * Series.at(offsets, (double) frame * offsets.length / frames - 0.5));
        radians = integrate(cents);
        noiseRadians = new double[frames];
        lastExpectedCents = new double[frames];
        phaseSums = new PhaseSums(frames);
        lock(lastExpectedCents, OPEN_SPREAD_CENTS, LOW_HARMONICS, 0);
    }

    /** Locks to the low harmonics. A sideband of wow can outweigh the hum's own line, so several lines are tried. */
    static HumLock acquire(float[] audio, double rate, double nominalHz) {
        int skipped = (int) Math.max(0, (audio.length - TRIAL_SECONDS * rate) / 2);
        float[] middle = Arrays.copyOfRange(audio, skipped, audio.length - skipped);
        double bestHz = nominalHz;
        double mostWeight = Double.NEGATIVE_INFINITY;
        for (double hertz : HumFinder.candidatesHz(middle, rate, nominalHz)) {
            double weight = Arrays.stream(new HumLock(middle, rate, hertz, LOW_HARMONICS).phaseSums.weight)
                    .map(Math::log1p)
                    .average()
                    .orElse(0);
            if (weight > mostWeight + CLEARLY_BETTER) {
                mostWeight = weight;
                bestHz = hertz;
            }
        }
        return new HumLock(audio, rate, bestHz, HARMONICS);
    }

    /** The lowest sampling rate that holds every harmonic used. */
    static double rateFor(double humHz) {
        return (HARMONICS + 1) * humHz / 0.4;
    }

    /**
     * Locks afresh, expecting the speed to stay within some RMS distance of a curve, apart from slow drift. Each harmonic
     * may be blurred over some frames either way.
     */
    void lock(double[] expectedCents, double spreadCents, int highestHarmonic, int blurFrames) {
        lastExpectedCents = Arrays.copyOf(expectedCents, radians.length);
        radians = integrate(Frames.sum(slowCents(), expectedCents));
        for (int round = 0; round < ROUNDS.length && ROUNDS[round] <= highestHarmonic; round++) {
            improve(spreadCents, ROUNDS[round], blurFrames);
        }
    }

    /** Lets a lock that already holds every harmonic stray further from its curve, and faster. */
    void loosen(double spreadCents) {
        for (int round = 0; round < LOOSENING_ROUNDS; round++) {
            improve(spreadCents, HARMONICS, 0);
        }
    }

    private void improve(double spreadCents, int highestHarmonic, int blurFrames) {
        int frames = radians.length;
        PhaseSums sums = new PhaseSums(frames);
        harmonics.stream().limit(highestHarmonic).forEach(harmonic -> harmonic.addTo(radians, blurFrames, sums));
        double[] expected = integrate(Frames.sum(slowCents(), lastExpectedCents));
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
        phaseSums = sums;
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
        double cap = 10 * Medians.quantile(phaseSums.weight, 0.75);
        return Arrays.stream(phaseSums.weight)
                .map(weight -> Math.min(cap, weight))
                .toArray();
    }

    /** How far the best harmonic stands over its noise in the clearer part of the recording, as a ratio of powers. */
    double clarity() {
        return Medians.quantile(phaseSums.clarity, 0.75);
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
}
