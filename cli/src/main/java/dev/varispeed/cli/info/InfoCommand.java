package dev.varispeed.cli.info;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.Container;
import dev.varispeed.io.Metadata;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Describes audio files. */
@Command(
        name = "info",
        description = "Show each file's type, rate, channels, length and metadata.",
        footer = {"%nExample:", "  varispeed info piece.wav --json"})
public final class InfoCommand implements Callable<Integer> {
    /** By bit of WAV's channel mask. */
    private static final List<String> LOUDSPEAKERS = List.of(
            "FL", "FR", "FC", "LFE", "BL", "BR", "FLC", "FRC", "BC", "SL", "SR", "TC", "TFL", "TFC", "TFR", "TBL",
            "TBC", "TBR");

    @Parameters(arity = "1..*", paramLabel = "IN", description = "Audio files; - is standard input.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        input.check();
        if (Collections.frequency(files, "-") > 1) {
            throw new UsageException("standard input can be read only once");
        }
        if (files.size() == 1) {
            Json described = describe(files.get(0), false);
            if (json.wanted()) {
                described.print();
            }
            return 0;
        }
        List<Json> described = new ArrayList<>();
        List<Json> failures = new ArrayList<>();
        for (String file : files) {
            try {
                described.add(describe(file, !described.isEmpty()));
            } catch (IOException | InvalidPathException failure) {
                Messages.report(failure);
                failures.add(new Json().put("input", file).put("message", Messages.describe(failure)));
            }
        }
        if (json.wanted()) {
            new Json().put("files", described).put("failures", failures).print();
        }
        return failures.isEmpty() ? 0 : 1;
    }

    /** Prints the description unless JSON is wanted. */
    private Json describe(String file, boolean afterAnother) throws IOException {
        try (AudioInput audio = input.open(file, false)) {
            long frames = audio.frames();
            if (!json.wanted()) {
                System.out.print(afterAnother ? System.lineSeparator() : "");
                print(file, audio.info(), frames);
            }
            return toJson(file, audio.info(), frames);
        }
    }

    private static void print(String file, AudioInfo info, long frames) {
        Metadata metadata = info.metadata();
        row("File", file);
        row(
                "Type",
                info.container() == Container.OTHER
                        ? "read through ffmpeg"
                        : info.container().name());
        row("Format", info.format().toString());
        row("Rate", Values.text(info.rate(), 6) + " Hz");
        row("Channels", info.channels() + " " + String.join(" ", layout(metadata)));
        row("Length", frames + " frames, " + clock(frames / info.rate()));
        metadata.timeReference().ifPresent(start -> row("Starts at", clock(start / info.rate())));
        for (Metadata.Tag tag : metadata.tags()) {
            row("Tag", tag.name() + "=" + tag.value());
        }
        for (Metadata.Cue cue : metadata.cues()) {
            String length = cue.lengthFrames() > 0 ? " to " + (cue.frame() + cue.lengthFrames()) : "";
            row("Cue", "frame " + cue.frame() + length + " " + cue.label());
        }
        for (Metadata.Loop loop : metadata.loops()) {
            row("Loop", "frame " + loop.startFrame() + " to " + loop.endFrame());
        }
        if (!metadata.chunkNames().isEmpty()) {
            row("Also holds", String.join(", ", metadata.chunkNames()));
        }
    }

    private static void row(String name, String value) {
        System.out.printf("%-11s %s%n", name, Messages.oneLine(value));
    }

    private static String clock(double seconds) {
        long millis = Math.round(seconds * 1000);
        return String.format(
                Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0);
    }

    private static List<String> layout(Metadata metadata) {
        List<String> names = new ArrayList<>();
        for (int bit = 0; bit < LOUDSPEAKERS.size(); bit++) {
            if ((metadata.channelMask() & (1 << bit)) != 0) {
                names.add(LOUDSPEAKERS.get(bit));
            }
        }
        return names;
    }

    private static Json toJson(String file, AudioInfo info, long frames) {
        Metadata metadata = info.metadata();
        return new Json()
                .put("file", file)
                .put("type", info.container().name().toLowerCase(Locale.ROOT))
                .put("format", info.format())
                .put("rate", info.rate())
                .put("channels", info.channels())
                .put("frames", frames)
                .put("seconds", frames / info.rate())
                .put("layout", layout(metadata))
                .put(
                        "timeReference",
                        metadata.timeReference().isPresent()
                                ? metadata.timeReference().getAsLong()
                                : null)
                .put("tags", metadata.tags().stream().map(InfoCommand::toJson).toList())
                .put("cues", metadata.cues().stream().map(InfoCommand::toJson).toList())
                .put("loops", metadata.loops().stream().map(InfoCommand::toJson).toList())
                .put("chunks", metadata.chunkNames());
    }

    private static Json toJson(Metadata.Tag tag) {
        return new Json().put("name", tag.name()).put("value", tag.value());
    }

    private static Json toJson(Metadata.Cue cue) {
        return new Json()
                .put("frame", cue.frame())
                .put("lengthFrames", cue.lengthFrames())
                .put("label", cue.label())
                .put("note", cue.note());
    }

    private static Json toJson(Metadata.Loop loop) {
        return new Json().put("startFrame", loop.startFrame()).put("endFrame", loop.endFrame());
    }
}
