package dev.varispeed.io.ffmpeg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads ffmpeg's log as it comes: the description of each input, which saves running ffprobe, and the errors. A line is
 * "[source @ address] [level] text", with any number of sources.
 */
final class FfmpegLog {
    /** A piece of a file that is no packet of audio. It is damage only if audio is missing, for it may be a tag. */
    private static final List<String> REJECTED_PACKET = List.of(
            "Header missing",
            "Packet is too small",
            "Invalid PCM packet",
            "invalid number of samples in packet",
            "Error while decoding stream",
            "Error submitting packet to decoder",
            "Decoding error");

    private static final List<String> CHANGE_PARTWAY =
            List.of("Changing audio frame properties", "Channel change is not", "Sample rate change is not");

    private final List<Probe> inputs = new ArrayList<>();
    private @Nullable Probe described;
    private boolean opening = true;
    private boolean nextDurationIsGuess;
    private String openingError = "";
    private String firstError = "";
    private String damage = "";
    private boolean changesPartway;

    synchronized void accept(String line) {
        int at = 0;
        String level = "";
        for (int end; level.isEmpty() && line.startsWith("[", at) && (end = line.indexOf("] ", at)) > 0; at = end + 2) {
            String label = line.substring(at + 1, end);
            level = label.contains(" @ ") ? "" : label;
        }
        String text = line.substring(at);
        switch (level) {
            // The further lines of a message have no level.
            case "info", "" -> describe(text);
            case "warning" -> nextDurationIsGuess |= text.startsWith("Estimating duration from bitrate");
            case "error", "fatal", "panic" -> complain(text.strip());
            default -> {}
        }
    }

    /** No more inputs will be described. */
    synchronized void endOpening() {
        opening = false;
        notifyAll();
    }

    /** Waits until all the inputs are open, or ffmpeg has ended. */
    synchronized List<Probe> inputs() throws IOException {
        try {
            while (opening) {
                wait();
            }
        } catch (InterruptedException stopped) {
            throw FfmpegProcess.interrupted();
        }
        return List.copyOf(inputs);
    }

    /** Why ffmpeg gave up, or empty. */
    synchronized String failure() {
        return firstError.isEmpty() ? openingError : firstError;
    }

    /** The first error in the audio, or empty. Rejected packets are left out if no audio is missing. */
    synchronized String damage(boolean audioIsWhole) {
        return audioIsWhole ? damage : firstError;
    }

    synchronized boolean changesPartway() {
        return changesPartway;
    }

    private void describe(String text) {
        if (!opening) {
            return;
        }
        String start = "Input #" + inputs.size() + ", ";
        if (text.startsWith(start) && text.contains(", from '")) {
            int end = Math.max(start.length(), text.indexOf(", from '"));
            described = new Probe(text.substring(start.length(), end), nextDurationIsGuess);
            inputs.add(described);
            nextDurationIsGuess = false;
        } else if (text.startsWith("Output #")) {
            described = null;
        } else if (text.equals("Stream mapping:")) {
            endOpening();
        } else if (described != null) {
            described.accept(text);
        }
    }

    private void complain(String text) {
        // While it opens a file, ffmpeg also tries the picture, the tags and the chapters. Faults in the audio recur.
        if (opening && !text.contains("ended prematurely")) {
            // Versions before 6 put the file's name first.
            boolean named = text.startsWith("file:") || text.startsWith("pipe:");
            String reason = named ? text.substring(text.lastIndexOf(": ") + 1).strip() : text;
            openingError = openingError.isEmpty() ? reason.replace("Error opening input: ", "") : openingError;
            return;
        }
        // WAV has no time stamps, so the output's complaint about them costs nothing.
        if (text.contains("non monotonically increasing dts")) {
            return;
        }
        changesPartway |= startsWithAny(text, CHANGE_PARTWAY);
        firstError = firstError.isEmpty() ? text : firstError;
        damage = damage.isEmpty() && !startsWithAny(text, REJECTED_PACKET) ? text : damage;
    }

    private static boolean startsWithAny(String text, List<String> starts) {
        for (String start : starts) {
            if (text.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
