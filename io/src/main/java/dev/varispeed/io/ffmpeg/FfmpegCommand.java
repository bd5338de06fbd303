package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.ffmpeg.header.StatedAudio;
import dev.varispeed.io.ffmpeg.header.StatedLength;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line that turns each of some inputs into floating-point WAV. */
final class FfmpegCommand {
    static final String STANDARD_OUTPUT = "pipe:1";

    /** Ogg's tags belong to the stream. */
    private static final List<String> ALL_TAGS = List.of("-map_metadata", "0", "-map_metadata", "0:s:a:0");

    private final List<String> inputs = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private int count;

    /** With the protocol stated, no name is taken for an option or an address. */
    static String url(Path file) {
        return "file:" + file.toAbsolutePath();
    }

    /**
     * Adds an input, which may open nothing but local files or its pipe.
     *
     * @param file null for standard input
     * @param sampleOptions the options of the WAV output
     */
    FfmpegCommand add(@Nullable Path file, StatedAudio stated, String wavUrl, String... sampleOptions) {
        // Otherwise ffmpeg would resample or remix a stream that changes partway, and not say so.
        Collections.addAll(inputs, "-reinit_filter", "0", "-threads", "1");
        if (!wavUrl.equals(STANDARD_OUTPUT)) {
            // Spares ffmpeg 5 a reading thread for each of many inputs, which takes a quarter off its time.
            Collections.addAll(inputs, "-thread_queue_size", "0");
        }
        StatedLength length = stated.length();
        if (length != null && length.leadIn() != StatedLength.DECODERS_LEAD_IN) {
            // Versions differ in what they trim, so they are asked for every frame.
            Collections.addAll(inputs, "-flags2", "+skip_manual");
            if (length.padding() == StatedLength.ANY) {
                Collections.addAll(inputs, "-ignore_editlist", "1");
            }
        }
        addInput(file);

        Collections.addAll(outputs, "-map", count++ + ":a:0", "-map_chapters", "-1");
        // A pipe cannot be asked again for tags that the log cuts short, so those that WAV can hold come with it.
        outputs.addAll(file == null && stated.substitute() == null ? ALL_TAGS : List.of("-map_metadata", "-1"));
        Collections.addAll(outputs, sampleOptions);
        Collections.addAll(outputs, "-fflags", "+bitexact", "-f", "wav", wavUrl);
        return this;
    }

    /** A command that prints a file's tags, and decodes nothing. */
    static FfmpegCommand tagsOf(Path file) {
        FfmpegCommand command = new FfmpegCommand();
        command.addInput(file);
        command.outputs.addAll(ALL_TAGS);
        Collections.addAll(
                command.outputs, "-map_chapters", "-1", "-fflags", "+bitexact", "-f", "ffmetadata", STANDARD_OUTPUT);
        return command;
    }

    private void addInput(@Nullable Path file) {
        Collections.addAll(inputs, "-protocol_whitelist", file == null ? "pipe" : "file");
        Collections.addAll(inputs, "-i", file == null ? "pipe:0" : url(file));
    }

    List<String> words() {
        List<String> words = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats"));
        Collections.addAll(words, "-v", "repeat+level+info", "-filter_threads", "1");
        words.addAll(inputs);
        words.addAll(outputs);
        return words;
    }
}
