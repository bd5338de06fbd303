package dev.varispeed.restore.wow;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.Stretches.MARGIN;

import dev.varispeed.restore.wow.Stretches.Stretch;
import java.util.List;
import java.util.OptionalDouble;

/** What lasting partials a recording has: whether any, and how they are tuned. */
final class Census {
    /** Noise seldom holds a peak this long and this clear. */
    private static final int LEAST_TRACK_FRAMES = 7;

    private static final double LEAST_PROMINENCE = 20;
    private static final int LEAST_TONAL_FRAMES = 20;
    private static final double LEAST_TUNING_FRAMES = 2 * Frames.FRAME_RATE;
    /** Rayleigh's statistic; pitches at random pass this once in 3,000 recordings. */
    private static final double LEAST_TUNING_EVIDENCE = 8;

    private static final double CONCERT_A_HZ = 440;

    private int tonalFrames;
    private double semitoneCosines;
    private double semitoneSines;
    private double semitoneSquares;

    void add(Stretch stretch) {
        boolean[] tonal = new boolean[stretch.frames()];
        for (List<Peak> track : stretch.partials().tracks()) {
            List<Peak> clear = track.stream()
                    .filter(peak -> peak.prominence > LEAST_PROMINENCE && owns(stretch, peak))
                    .toList();
            if (clear.size() >= LEAST_TRACK_FRAMES) {
                clear.forEach(peak -> tonal[peak.frame] = true);
                addPitch(clear);
            }
        }
        for (boolean sounds : tonal) {
            tonalFrames += sounds ? 1 : 0;
        }
    }

    boolean hasPartials() {
        return tonalFrames >= LEAST_TONAL_FRAMES;
    }

    /** How many cents the notes lie above the nearest equal-tempered scale on an A, if they keep to any scale. */
    OptionalDouble centsAbove(double tuningHz) {
        double length = Math.hypot(semitoneCosines, semitoneSines);
        if (tonalFrames < LEAST_TUNING_FRAMES || !(length * length > LEAST_TUNING_EVIDENCE * semitoneSquares)) {
            return OptionalDouble.empty();
        }
        double aboveConcert = 100 * Math.atan2(semitoneSines, semitoneCosines) / (2 * Math.PI);
        return OptionalDouble.of(
                Math.IEEEremainder(aboveConcert - CENTS_PER_NEPER * Math.log(tuningHz / CONCERT_A_HZ), 100));
    }

    /** Adds a partial's place within the semitone, as a direction. Loud ones are mostly low, in-tune harmonics. */
    private void addPitch(List<Peak> track) {
        double cosines = 0;
        double sines = 0;
        for (Peak peak : track) {
            double cents = CENTS_PER_NEPER * Math.log(peak.hertz / CONCERT_A_HZ);
            double weight = Math.pow(peak.power, 0.25);
            cosines += weight * Math.cos(2 * Math.PI * cents / 100);
            sines += weight * Math.sin(2 * Math.PI * cents / 100);
        }
        double scale = 1 / Math.sqrt(track.size());
        semitoneCosines += scale * cosines;
        semitoneSines += scale * sines;
        semitoneSquares += scale * scale * (cosines * cosines + sines * sines);
    }

    private static boolean owns(Stretch stretch, Peak peak) {
        return peak.frame >= MARGIN && peak.frame < MARGIN + stretch.ownFrames();
    }
}
