package dev.varispeed.io.format;

import java.util.ArrayList;
import java.util.List;

/** What a user should know about one file, each as a line that names it. */
public final class Warnings {
    /** A badly damaged file would otherwise give a line for each of its parts. */
    private static final int MAX_LINES = 20;

    private final String name;
    private final List<String> lines = new ArrayList<>();

    public Warnings(String name) {
        this.name = name;
    }

    /** Names and quoted file content may hold line breaks or terminal escapes. */
    public static String line(String name, String problem) {
        char[] text = (name + ": " + problem).toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (Character.isISOControl(text[i])) {
                text[i] = '?';
            }
        }
        return new String(text);
    }

    public void add(String problem) {
        String line = line(name, problem);
        if (lines.size() < MAX_LINES && !lines.contains(line)) {
            lines.add(line);
        }
    }

    public void truncated(long frames, long statedFrames) {
        add("is cut short: it holds " + frames + " of the " + statedFrames + " frames that its header states");
    }

    /** For a pipe, whose header cannot be corrected. */
    public void checkAnnounced(long announcedFrames, long frames) {
        if (announcedFrames != AudioHeader.UNKNOWN_FRAMES && announcedFrames != frames) {
            add("its header states " + announcedFrames + " frames, but " + frames + " followed");
        }
    }

    /** The lines so far, with the count of samples that were not numbers as it now stands. */
    public List<String> lines(long nonFiniteSamples) {
        List<String> all = new ArrayList<>(lines);
        if (nonFiniteSamples > 0) {
            String samples = nonFiniteSamples == 1 ? "1 sample was" : nonFiniteSamples + " samples were";
            all.add(line(name, samples + " NaN or infinite, and became silence"));
        }
        return List.copyOf(all);
    }
}
