package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.partials.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.partials.Frames;
import dev.varispeed.restore.wow.partials.PitchShifts;
import java.util.stream.DoubleStream;

/** The wow of a turning disc: one rate and its harmonics, whose amplitudes and phases may change slowly. */
public final class DiscWowFit {
    /** Turns a minute, lowest and highest. Shellac was cut anywhere near 78. */
    private static final double[][] RPM_RANGES = {{32, 34.7}, {43.2, 46.8}, {72, 84}};

    private static final int HARMONICS = 4;
    /** The search expects the phase to hold for this many blocks, about 20 s. */
    public static final int SEARCH_BLOCKS = 11;

    private static final double SEARCH_STEP_HZ = 0.005;
    private static final double MIN_TURNS = 3;
    /** Less than this may be a rhythm whose every note bends alike, and is not heard as wow. */
    private static final double MIN_CENTS = 1.2;

    public final double hertz;
    public final double[] cents;
    /** Its mean square, in cents. */
    public final double power;

    private final double backgroundPower;
    private final int runs;

    /**
     * Fits the likeliest standard rotation as rigidly as will do. Until the wow is undone, weak evidence shows only
     * part of it, and a freer fit would take that for a change in the rotation.
     */
    public static DiscWowFit rough(PitchShifts shifts) {
        return new DiscWowFit(shifts, 0.2);
    }

    /** Fits it with all the slow change that the shifts support. */
    public static DiscWowFit fine(PitchShifts shifts) {
        return new DiscWowFit(shifts, 0.001);
    }

    private DiscWowFit(PitchShifts shifts, double leastImprovement) {
        double rate = search(shifts);
        runs = Math.max(1, shifts.frames() / SinusoidFit.BLOCK_FRAMES / SEARCH_BLOCKS);
        PitchShifts rest = new PitchShifts();
        rest.append(shifts, 0, shifts.frames());
        double[][] parts = new double[HARMONICS][shifts.frames()];
        // The harmonics pull on each other and on the rate, so all is fitted again once the others are out.
        for (int sweep = 0; sweep < 2; sweep++) {
            for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
                rest.add(Frames.shown(parts[harmonic]), 1);
                rate = harmonic == 0 ? refine(rest, rate) : rate;
                parts[harmonic] = new SinusoidFit(rest, (harmonic + 1) * rate).fit(harmonic > 0, leastImprovement);
                rest.add(Frames.shown(parts[harmonic]), -1);
            }
        }
        hertz = rate;
        power = new SinusoidFit(shifts, hertz).power(SEARCH_BLOCKS);
        double[] sum = new double[0];
        for (double[] part : parts) {
            sum = Frames.sum(sum, part);
        }
        cents = sum;
        double nearestHz = Math.max(0.15, 1.5 * FRAME_RATE / shifts.frames());
        backgroundPower = Medians.median(DoubleStream.iterate(nearestHz, offset -> offset + 0.05)
                .limit(10)
                .flatMap(offset -> DoubleStream.of(hertz - offset, hertz + offset))
                .filter(near -> near > 0.3)
                .map(near -> new SinusoidFit(rest, near).power(SEARCH_BLOCKS))
                .toArray());
    }

    /** Whether the rotation stands so far above the rates around it that neither music nor free wow made it. */
    public boolean isEvident() {
        return cents.length / FRAME_RATE * hertz >= MIN_TURNS
                && power > MIN_CENTS * MIN_CENTS
                && power > (15 + 15.0 / runs) * backgroundPower;
    }

    public double centsFrom(double[] curve) {
        return Sums.rms(Frames.difference(cents, curve));
    }

    /** The confidence is the share of the rotation's power that is not background. */
    public WowComponent toComponent() {
        return WowComponent.ofFrames(
                WowComponent.Kind.ROTATION, cents, 0, hertz, power > backgroundPower ? 1 - backgroundPower / power : 0);
    }

    private static double search(PitchShifts shifts) {
        double best = RPM_RANGES[0][0] / 60;
        double most = 0;
        for (double[] range : RPM_RANGES) {
            for (double rate = range[0] / 60; rate <= range[1] / 60; rate += SEARCH_STEP_HZ) {
                double explained = new SinusoidFit(shifts, rate).explained(SEARCH_BLOCKS);
                if (explained > most) {
                    most = explained;
                    best = rate;
                }
            }
        }
        return best;
    }

    /** Climbs the peak in ever finer steps, over runs as long as each step allows. */
    private static double refine(PitchShifts shifts, double start) {
        double best = start;
        int blocksInRun = SEARCH_BLOCKS;
        for (double step = SEARCH_STEP_HZ; step > 1e-5; step /= 2) {
            double centre = best;
            double most = 0;
            for (int side = -2; side <= 2; side++) {
                double explained = new SinusoidFit(shifts, centre + side * step).explained(blocksInRun);
                if (explained > most) {
                    most = explained;
                    best = centre + side * step;
                }
            }
            blocksInRun = Math.min(2 * blocksInRun, 8 * SEARCH_BLOCKS);
        }
        return best;
    }
}
