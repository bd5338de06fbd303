package dev.varispeed.restore.wow.drift;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.partials.Peak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The pitches of the steady partials in each block of a recording, from which drift is read. */
public final class PitchLog {
    /** Frames in a block: 0.37 s, about one note, and short enough for a swell of several seconds. */
    public static final int BLOCK_FRAMES = 16;

    /** Pitches are in cents above this A. */
    private static final double LOWEST_HZ = 55;

    /** All pitches are below this many cents. */
    public static final int RANGE_CENTS = 7800;

    /** Noise seldom holds a peak for this many frames. */
    private static final int MIN_FRAMES = 7;

    private static final double MIN_PROMINENCE = 10;

    /** Even a steady note is played again only to about this many cents. */
    private static final double REPEAT_CENTS = 2;

    /** Weaker partials add little, and an hour has ten thousand blocks. */
    private static final int MAX_PITCHES = 48;

    /**
     * One partial in one block.
     *
     * @param steadiness the inverse of the variance of its pitch
     * @param loudness grows slowly with its power
     */
    public record Pitch(float cents, float steadiness, float loudness) {}

    private final List<List<Pitch>> blocks = new ArrayList<>();

    /** The pitches of a segment's own blocks. */
    public static List<List<Pitch>> of(Segment segment, Partials partials) {
        List<List<Pitch>> own = Stream.<List<Pitch>>generate(ArrayList::new)
                .limit((segment.ownFrames() + BLOCK_FRAMES - 1) / BLOCK_FRAMES)
                .toList();
        for (List<Peak> track : partials.tracks()) {
            for (int from = 0, to; from < track.size(); from = to) {
                int frame = track.get(from).frame;
                to = Math.min(track.size(), from + BLOCK_FRAMES - Math.floorMod(frame - MARGIN, BLOCK_FRAMES));
                if (to - from >= MIN_FRAMES && segment.owns(frame)) {
                    pitch(track.subList(from, to)).ifPresent(own.get((frame - MARGIN) / BLOCK_FRAMES)::add);
                }
            }
        }
        return own.stream()
                .map(block -> block.stream()
                        .sorted(Comparator.comparingDouble(pitch -> -pitch.steadiness()))
                        .limit(MAX_PITCHES)
                        .toList())
                .toList();
    }

    private static Optional<Pitch> pitch(List<Peak> peaks) {
        double total = 0;
        double sum = 0;
        double squares = 0;
        double prominence = 0;
        for (Peak peak : peaks) {
            total += peak.power;
            sum += peak.power * peak.hertz;
            squares += peak.power * peak.hertz * peak.hertz;
            prominence += peak.prominence / peaks.size();
        }
        double hertz = sum / total;
        if (prominence < MIN_PROMINENCE || hertz < LOWEST_HZ) {
            return Optional.empty();
        }
        // Successive frames overlap, so a block holds only about three independent readings.
        double scatterHz = Math.max(0, squares / total - hertz * hertz) / 3 + 0.01;
        double variance = REPEAT_CENTS * REPEAT_CENTS + scatterHz * Math.pow(CENTS_PER_NEPER / hertz, 2);
        return Optional.of(new Pitch(
                (float) (CENTS_PER_NEPER * Math.log(hertz / LOWEST_HZ)),
                (float) ((double) peaks.size() / BLOCK_FRAMES / variance),
                (float) Math.pow(total, 0.25)));
    }

    /** Adds the blocks of the next segment. */
    public void append(List<List<Pitch>> more) {
        blocks.addAll(more);
    }

    /** Each block's pitches. */
    public List<List<Pitch>> blocks() {
        return blocks;
    }
}
