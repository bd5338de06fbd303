package dev.varispeed.restore.wow.model;

import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The wow of something that turns: one rate and its harmonics, whose amplitudes and phases may change slowly. */
public final class PeriodicFit {
    /** A warp or an oval has a few harmonics. Each is kept only if it predicts values that it was not fitted to. */
    private static final int HARMONICS = 4;

    /** The share by which a freer fit must improve on a stiffer one, while the wow is not yet undone. */
    private static final double ROUGH_IMPROVEMENT = 0.2;

    /** The same once it is. */
    private static final double FINE_IMPROVEMENT = 0.001;

    /** The rate is refined over runs of up to this length; few mechanisms keep their phase for longer. */
    private static final double MAX_RUN_SECONDS = 180;

    /** Each halves the step of the search, which ends at 1/500 of the width of the peak. */
    private static final int REFINEMENTS = 7;

    private final double hertz;
    private final Plan plan;
    private final double rate;
    private final int length;
    private final List<Sinusoid> sinusoids;

    /** Which harmonic is strongest, for how long it keeps its phase, and the highest rate that the data can show. */
    private record Plan(int leading, double runSeconds, double highestHz) {}

    private PeriodicFit(Observations data, double startHz, Plan plan, double minImprovement) {
        this.plan = plan;
        rate = data.rate;
        length = data.length();
        int harmonics = (int) Math.max(plan.leading(), Math.min(HARMONICS, plan.highestHz() / startHz));
        List<List<Sinusoid>> parts = new ArrayList<>(Collections.nCopies(harmonics, List.of()));
        Observations rest = data;
        double best = startHz;
        // The harmonics pull on each other and on the rate, so all is fitted again once the others are out.
        for (int sweep = 0; sweep < 2; sweep++) {
            double leadingMemory = 0;
            for (int turn = 0; turn < harmonics; turn++) {
                int number = (plan.leading() - 1 + turn) % harmonics + 1;
                rest = rest.plus(parts.get(number - 1), 1);
                best = turn == 0 ? refine(rest, number * best) / number : best;
                SinusoidFit fit = new SinusoidFit(rest, number * best);
                // A weak harmonic changes no faster than the strongest, or it would follow whatever lies near it.
                double memory = Math.max(leadingMemory, fit.bestMemory(minImprovement));
                leadingMemory = turn == 0 ? memory : leadingMemory;
                parts.set(number - 1, turn == 0 || fit.predicts(memory) ? List.of(fit.fit(memory)) : List.of());
                rest = rest.plus(parts.get(number - 1), -1);
            }
        }
        hertz = best;
        sinusoids = parts.stream().flatMap(List::stream).toList();
    }

    /**
     * Fits a line as rigidly as will do. Until the wow is undone, weak evidence shows only part of it, and a freer fit
     * would take that for a change in the wow.
     *
     * @param harmonic which harmonic the line is, from 1
     * @param runSeconds how long the line is known to keep its phase
     * @param highestHz the highest harmonic that the data can show
     */
    public static PeriodicFit rough(
            Observations data, double hertz, int harmonic, double runSeconds, double highestHz) {
        return new PeriodicFit(data, hertz / harmonic, new Plan(harmonic, runSeconds, highestHz), ROUGH_IMPROVEMENT);
    }

    /** Fits it again, to what was left once it was undone; a fine fit has all the slow change that the data support. */
    public PeriodicFit refit(Observations left, boolean fine) {
        return new PeriodicFit(left.plus(sinusoids, 1), hertz, plan, fine ? FINE_IMPROVEMENT : ROUGH_IMPROVEMENT);
    }

    /** The fundamental rate. */
    public double hertz() {
        return hertz;
    }

    /** The rates of the harmonics that were kept. */
    public List<Double> ratesHz() {
        return sinusoids.stream().map(Sinusoid::hertz).toList();
    }

    public List<Sinusoid> sinusoids() {
        return sinusoids;
    }

    /** The curve, with one value for each of the data's. */
    public double[] cents() {
        double[] cents = new double[length];
        sinusoids.forEach(sinusoid -> sinusoid.addTo(cents, rate, 1, 0));
        return cents;
    }

    public double rmsCents() {
        return Sums.rms(cents());
    }

    /** The RMS distance between this curve and another. */
    public double centsFrom(PeriodicFit other) {
        return Sums.rms(Frames.difference(cents(), other.cents()));
    }

    /** Climbs the peak in ever finer steps, over runs as long as each step allows. */
    private double refine(Observations data, double startHz) {
        double best = startHz;
        double run = plan.runSeconds();
        double step = 0.15 / Math.min(run, data.seconds());
        for (int round = 0; round < REFINEMENTS; round++) {
            double centre = best;
            double most = 0;
            for (int side = -2; side <= 2; side++) {
                double explained = new SinusoidFit(data, centre + side * step).explained(run);
                if (explained > most) {
                    most = explained;
                    best = centre + side * step;
                }
            }
            step /= 2;
            run = Math.max(run, Math.min(2 * run, MAX_RUN_SECONDS));
        }
        return best;
    }
}
