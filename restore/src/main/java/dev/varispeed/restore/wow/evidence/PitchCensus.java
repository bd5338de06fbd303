package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;

import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.partials.Peak;
import java.util.List;
import java.util.OptionalDouble;

/** What lasting partials a recording has: whether any, and how they are tuned. */
public final class PitchCensus {
    /** Noise seldom holds a peak this long and this clear. */
    private static final int MIN_TRACK_FRAMES = 7;

    private static final double MIN_PROMINENCE = 20;

    /** Half a second of tone in all. With less, a recording is reported to have no notes. */
    private static final int MIN_TONAL_FRAMES = 20;

    /** A tuning read from fewer frames would be that of one or two notes. */
    private static final double MIN_TUNING_FRAMES = 2 * Frames.FRAME_RATE;
    /** Rayleigh's statistic; pitches at random pass this once in 3,000 recordings. */
    private static final double MIN_TUNING_EVIDENCE = 8;

    private static final double CONCERT_A_HZ = 440;

    private int tonalFrames;
    private double semitoneCosines;
    private double semitoneSines;
    private double semitoneSquares;

    public void add(Segment segment, Partials partials) {
        boolean[] tonal = new boolean[segment.frames()];
        for (List<Peak> track : partials.tracks()) {
            List<Peak> clear = track.stream()
                    .filter(peak -> peak.prominence > MIN_PROMINENCE && segment.owns(peak.frame))
                    .toList();
            if (clear.size() >= MIN_TRACK_FRAMES) {
                clear.forEach(peak -> tonal[peak.frame] = true);
                addPitch(clear);
            }
        }
        for (boolean sounds : tonal) {
            tonalFrames += sounds ? 1 : 0;
        }
    }

    public boolean hasPartials() {
        return tonalFrames >= MIN_TONAL_FRAMES;
    }

    /** How many cents the notes lie above the nearest equal-tempered scale on an A, if they keep to any scale. */
    public OptionalDouble centsAbove(double tuningHz) {
        double length = Math.hypot(semitoneCosines, semitoneSines);
        if (tonalFrames < MIN_TUNING_FRAMES || !(length * length > MIN_TUNING_EVIDENCE * semitoneSquares)) {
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
}
