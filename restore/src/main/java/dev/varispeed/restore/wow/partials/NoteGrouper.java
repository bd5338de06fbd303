package dev.varispeed.restore.wow.partials;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sorts a frame's peaks into harmonic series. A note's harmonics share its vibrato, so they count as one observation. */
public final class NoteGrouper {
    /** Peaks that are left after this many notes count as notes of their own. Each note costs another search. */
    private static final int MAX_NOTES = 6;

    /** Series are tried through this many of the most salient peaks. More find the same notes, more slowly. */
    private static final int SEEDS = 5;

    /** Above this harmonic, a series is so dense that it takes in other notes by chance. */
    private static final int HIGHEST_SEED_HARMONIC = 10;

    private static final double LOWEST_FUNDAMENTAL_HZ = 50;

    /** Below any solo voice. A lower limit would let a chord pass for the harmonics of one note. */
    private static final double LOWEST_SOLO_HZ = 75;

    /** A note with this share of the power is alone. Less would ignore a quiet accompaniment, which is good evidence. */
    private static final double SOLO_SHARE = 0.99;

    private NoteGrouper() {}

    /** Numbers the notes from {@code firstNote}, the clearest first; returns the first number left unused. */
    static int assign(List<Peak> peaks, int firstNote) {
        List<Peak> free = new ArrayList<>(peaks);
        int note = firstNote;
        while (note < firstNote + MAX_NOTES && free.size() > 1) {
            HarmonicSeries best = bestSeries(free);
            if (best.score() <= 0) {
                break;
            }
            HarmonicSeries series = new HarmonicSeries(best.fundamental());
            for (Peak peak : free) {
                peak.note = series.offer(peak.hertz, peak.salience) ? note : -1;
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

    /** The best of the series in which one of the most salient peaks is a low harmonic. */
    private static HarmonicSeries bestSeries(List<Peak> peaks) {
        List<HarmonicSeries> trials = new ArrayList<>();
        double ceiling = Double.POSITIVE_INFINITY;
        for (int round = 0; round < SEEDS; round++) {
            Peak seed = null;
            for (Peak peak : peaks) {
                if (peak.salience < ceiling && (seed == null || peak.salience > seed.salience)) {
                    seed = peak;
                }
            }
            if (seed == null) {
                break;
            }
            ceiling = seed.salience;
            for (int h = 1; h <= HIGHEST_SEED_HARMONIC && seed.hertz / h > LOWEST_FUNDAMENTAL_HZ; h++) {
                trials.add(new HarmonicSeries(seed.hertz / h));
            }
        }
        // Each step of a series waits for the last, so the trials advance side by side.
        HarmonicSeries[] all = trials.toArray(HarmonicSeries[]::new);
        for (Peak peak : peaks) {
            for (HarmonicSeries trial : all) {
                trial.offer(peak.hertz, peak.salience);
            }
        }
        HarmonicSeries best = new HarmonicSeries(peaks.get(0).hertz);
        for (HarmonicSeries trial : all) {
            best = trial.score() > best.score() ? trial : best;
        }
        return best;
    }
}
