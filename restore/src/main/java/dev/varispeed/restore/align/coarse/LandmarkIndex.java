package dev.varispeed.restore.align.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A hash table of the reference's landmarks: pairs of spectral peaks, keyed by their two frequencies and the time
 * between them, as in audio fingerprinting. A look-up takes a bounded time however long the reference is.
 */
final class LandmarkIndex {
    private static final int PAIRS_PER_PEAK = 5;
    private static final int MIN_GAP_FRAMES = 2;
    private static final int MAX_GAP_FRAMES = 56;
    private static final int KEYS = 1 << 21;

    /** A landmark that occurs more often than this says little, and would make a look-up slow. */
    private static final int MAX_OCCURRENCES = 100;

    /** Votes are counted in cells wide enough for a probe's drift between two of the speeds that are tried. */
    private static final int CELL_FRAMES = 8;

    /** So many landmarks of a probe agree that, at a speed, its centre lies at a position. */
    record Vote(double speed, double position, int count) {}

    /** The frames of key k lie in {@code frames} from {@code starts[k]} up to {@code starts[k + 1]}. */
    private final int[] starts = new int[KEYS + 2];

    private final int[] frames;

    LandmarkIndex(List<long[]> landmarks) {
        for (long[] part : landmarks) {
            for (long landmark : part) {
                starts[keyOf(landmark) + 2]++;
            }
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        frames = new int[starts[KEYS + 1]];
        for (long[] part : landmarks) {
            for (long landmark : part) {
                frames[starts[keyOf(landmark) + 1]++] = (int) landmark;
            }
        }
    }

    /** The landmarks that start in a range of frames, as they would be at the reference's speed: key, then frame. */
    static long[] landmarks(List<SpectralPeak> peaks, double speed, int fromFrame, int toFrame) {
        int[] pitches = new int[peaks.size()];
        // Steps of one bin in the bass and of 0.9% in the treble, which a quarter of a percent of speed seldom crosses.
        Arrays.setAll(pitches, i -> (int) (160 * Math.log1p(peaks.get(i).bin() / speed / 160)));
        long[] landmarks = new long[PAIRS_PER_PEAK * peaks.size()];
        int count = 0;
        for (int first = 0; first < peaks.size(); first++) {
            int frame = peaks.get(first).frame();
            int end = frame >= fromFrame && frame < toFrame ? count + PAIRS_PER_PEAK : count;
            for (int second = first + 1; second < peaks.size() && count < end; second++) {
                double gap = speed * (peaks.get(second).frame() - frame);
                if (gap > MAX_GAP_FRAMES) {
                    break;
                }
                if (gap > MIN_GAP_FRAMES - 0.5) {
                    int key = pitches[first] << 13 | pitches[second] << 5 | (int) (gap + 0.5) / 3;
                    landmarks[count++] = (long) key << 32 | frame;
                }
            }
        }
        return Arrays.copyOf(landmarks, count);
    }

    /** The places at which, at one speed, at least so many of a probe's landmarks agree. */
    List<Vote> votes(List<SpectralPeak> peaks, double centre, double speed, int minCount) {
        int[] cells = new int[1024];
        int count = 0;
        for (long landmark : landmarks(peaks, speed, 0, Integer.MAX_VALUE)) {
            int from = starts[keyOf(landmark)];
            int to = starts[keyOf(landmark) + 1];
            if (to - from <= MAX_OCCURRENCES) {
                cells = count + MAX_OCCURRENCES > cells.length ? Arrays.copyOf(cells, 2 * cells.length) : cells;
                int toCentre = (int) Math.round(speed * (centre / PowerSpectrogram.HOP - (int) landmark));
                for (int i = from; i < to; i++) {
                    cells[count++] = Math.floorDiv(frames[i] + toCentre, CELL_FRAMES);
                }
            }
        }
        Arrays.sort(cells, 0, count);
        List<Vote> votes = new ArrayList<>();
        // A cell is counted with the next, since a match may lie on their border.
        for (int from = 0, to = 0; from < count; from++) {
            while (to < count && cells[to] <= cells[from] + 1) {
                to++;
            }
            if (to - from >= minCount && (from == 0 || cells[from - 1] != cells[from])) {
                votes.add(new Vote(speed, (cells[from] + 1.0) * CELL_FRAMES * PowerSpectrogram.HOP, to - from));
            }
        }
        return votes;
    }

    private static int keyOf(long landmark) {
        return (int) (landmark >> 32);
    }
}
