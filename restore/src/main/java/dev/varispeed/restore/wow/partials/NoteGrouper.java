package dev.varispeed.restore.wow.partials;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sorts a frame's peaks into harmonic series. A note's harmonics share its vibrato, so they count as one observation. */
public final class NoteGrouper {
    private static final int MAX_NOTES = 6;
    private static final int SEEDS = 5;
    private static final int HIGHEST_SEED_HARMONIC = 10;
    private static final double LOWEST_FUNDAMENTAL_HZ = 50;
    private static final double LOWEST_SOLO_HZ = 75;
    private static final double SOLO_SHARE = 0.99;

    private NoteGrouper() {}

    /** Numbers the notes from {@code firstNote}, the clearest first; returns the first number left unused. */
    public static int assign(List<Peak> peaks, int firstNote) {
        List<Peak> free = new ArrayList<>(peaks);
        int note = firstNote;
        while (note < firstNote + MAX_NOTES && free.size() > 1) {
            double[] hertz = new double[free.size()];
            double[] salience = new double[free.size()];
            for (int i = 0; i < hertz.length; i++) {
                hertz[i] = free.get(i).hertz;
                salience[i] = Math.pow(Math.log(free.get(i).prominence), 2);
            }
            boolean[] members = new boolean[hertz.length];
            if (followSeries(hertz, salience, bestFundamental(hertz, salience), members) <= 0) {
                break;
            }
            for (int i = 0; i < members.length; i++) {
                free.get(i).note = members[i] ? note : -1;
            }
            free.removeIf(peak -> peak.note >= 0);
            note++;
        }
        for (Peak alone : free) {
            alone.note = note++;
        }
        return note;
    }

    /**
     * Marks the peaks that could be harmonics of the loudest one's note, drawn loosely, since vibrato scatters them.
     * Returns whether they hold nearly all the power: a voice or an instrument alone.
     */
    public static boolean markLead(List<Peak> peaks) {
        double loudestHz = peaks.stream()
                .max(Comparator.comparingDouble(peak -> peak.power))
                .map(peak -> peak.hertz)
                .orElse(0.0);
        double leadHz = loudestHz;
        double leadPower = 0;
        for (int h = 1; h <= HIGHEST_SEED_HARMONIC && loudestHz / h >= LOWEST_SOLO_HZ; h++) {
            double power = 0;
            for (Peak peak : peaks) {
                power += isNearHarmonic(peak.hertz, loudestHz / h) ? peak.power : 0;
            }
            if (power > leadPower) {
                leadPower = power;
                leadHz = loudestHz / h;
            }
        }
        double allPower = 0;
        for (Peak peak : peaks) {
            peak.lead = isNearHarmonic(peak.hertz, leadHz);
            allPower += peak.power;
        }
        return leadPower > SOLO_SHARE * allPower;
    }

    private static boolean isNearHarmonic(double hertz, double fundamental) {
        return Math.abs(hertz - fundamental * Math.rint(hertz / fundamental))
                < Math.min(0.15 * fundamental, 2 + 0.01 * hertz);
    }

    private static double bestFundamental(double[] hertz, double[] salience) {
        boolean[] scratch = new boolean[hertz.length];
        double best = hertz[0];
        double bestScore = 0;
        double ceiling = Double.POSITIVE_INFINITY;
        for (int round = 0; round < SEEDS; round++) {
            int seed = -1;
            for (int i = 0; i < hertz.length; i++) {
                if (salience[i] < ceiling && (seed < 0 || salience[i] > salience[seed])) {
                    seed = i;
                }
            }
            if (seed < 0) {
                break;
            }
            ceiling = salience[seed];
            for (int h = 1; h <= HIGHEST_SEED_HARMONIC && hertz[seed] / h > LOWEST_FUNDAMENTAL_HZ; h++) {
                double score = followSeries(hertz, salience, hertz[seed] / h, scratch);
                if (score > bestScore) {
                    bestScore = score;
                    best = hertz[seed] / h;
                }
            }
        }
        return best;
    }

    /**
     * Marks a series' members and returns their salience less what chance would give. Each is predicted from the one
     * before, which follows the stretched partials of a stiff string.
     */
    private static double followSeries(double[] hertz, double[] salience, double fundamental, boolean[] members) {
        double score = 0;
        double spacing = fundamental;
        double perSpacing = 1 / spacing;
        double chancePerHz = 3 / fundamental;
        double widest = 0.12 * fundamental;
        double lastHz = 0;
        double harmonic = 0;
        for (int i = 0; i < hertz.length; i++) {
            double steps = Math.rint((hertz[i] - lastHz) * perSpacing);
            double miss = hertz[i] - lastHz - steps * spacing;
            double tolerance = Math.min(1.5 + 0.003 * hertz[i], widest);
            score -= salience[i] * tolerance * chancePerHz;
            members[i] = steps >= 1 && Math.abs(miss) <= tolerance;
            if (members[i]) {
                score += salience[i];
                harmonic += steps;
                lastHz += steps * spacing + 0.6 * miss;
                spacing = lastHz / harmonic;
                perSpacing = harmonic / lastHz;
            }
        }
        return score;
    }
}
