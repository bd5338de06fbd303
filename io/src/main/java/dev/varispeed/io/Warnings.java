package dev.varispeed.io;

import java.util.ArrayList;
import java.util.List;

/** What a user should know about one file, each as a line that names it. */
final class Warnings {
    /** A badly damaged file would otherwise give a line for each of its parts. */
    private static final int MAX_LINES = 20;

    private final String name;
    private final List<String> lines = new ArrayList<>();

    Warnings(String name) {
        this.name = name;
    }

    void add(String problem) {
        String line = BadFileException.line(name, problem);
        if (lines.size() < MAX_LINES && !lines.contains(line)) {
            lines.add(line);
        }
    }

    void truncated(long frames, long statedFrames) {
        add("is cut short: it holds " + frames + " of the " + statedFrames + " frames that its header states");
    }

    /** For a pipe, whose header cannot be corrected. */
    void checkAnnounced(long announcedFrames, long frames) {
        if (announcedFrames != AudioInfo.UNKNOWN_FRAMES && announcedFrames != frames) {
            add("its header states " + announcedFrames + " frames, but " + frames + " followed");
        }
    }

    /** The lines so far, with the count of samples that were not numbers as it now stands. */
    List<String> lines(long nonFiniteSamples) {
        List<String> all = new ArrayList<>(lines);
        if (nonFiniteSamples > 0) {
            String samples = nonFiniteSamples == 1 ? "1 sample was" : nonFiniteSamples + " samples were";
            all.add(BadFileException.line(name, samples + " NaN or infinite, and became silence"));
        }
        return List.copyOf(all);
    }
}
