package dev.varispeed.restore.wow.partials;

import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Segment;
import java.util.ArrayList;
import java.util.List;

/**
 * The partials of a segment of audio.
 *
 * @param frames each frame's peaks
 * @param tracks the peaks of each partial, frame after frame
 * @param notes how many note numbers the peaks use
 */
public record Partials(List<List<Peak>> frames, List<List<Peak>> tracks, int notes) {
    /** Finds and links the peaks of a segment. */
    public static Partials of(Segment segment) {
        PeakFinder finder = new PeakFinder();
        List<List<Peak>> frames = new ArrayList<>();
        for (int frame = 0; frame < segment.frames(); frame++) {
            int start = segment.windowStart(frame);
            frames.add(start >= 0 ? finder.find(segment.samples(), start, frame) : List.of());
        }
        return link(frames);
    }

    /** Links each frame's peaks to their nearest in the next, and sorts them into notes. */
    private static Partials link(List<List<Peak>> frames) {
        for (int frame = 1; frame < frames.size(); frame++) {
            linkPair(frames.get(frame - 1), frames.get(frame));
        }
        List<List<Peak>> tracks = new ArrayList<>();
        int notes = 0;
        for (List<Peak> peaks : frames) {
            notes = NoteGrouper.assign(peaks, notes);
            for (Peak first : peaks) {
                if (!first.continues && first.next != null) {
                    List<Peak> track = new ArrayList<>();
                    for (Peak peak = first; peak != null; peak = peak.next) {
                        track.add(peak);
                    }
                    tracks.add(track);
                }
            }
        }
        return new Partials(frames, tracks, notes);
    }

    private static void linkPair(List<Peak> earlier, List<Peak> later) {
        int nearest = 0;
        for (int i = 0; i < earlier.size() && !later.isEmpty(); i++) {
            Peak peak = earlier.get(i);
            while (nearest + 1 < later.size()
                    && distance(peak, later.get(nearest + 1)) <= distance(peak, later.get(nearest))) {
                nearest++;
            }
            Peak match = later.get(nearest);
            boolean rivalled = i + 1 < earlier.size() && distance(earlier.get(i + 1), match) < distance(peak, match);
            if (!match.continues && !rivalled && distance(peak, match) < Frames.BIN_HZ / 2 + 0.004 * peak.hertz) {
                peak.next = match;
                match.continues = true;
            }
        }
    }

    private static double distance(Peak a, Peak b) {
        return Math.abs(a.hertz - b.hertz);
    }
}
