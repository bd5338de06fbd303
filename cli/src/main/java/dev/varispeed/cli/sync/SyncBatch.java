package dev.varispeed.cli.sync;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.BatchOption;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.BatchResult;
import dev.varispeed.io.ConversionBatch;
import dev.varispeed.restore.ClipMatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Aligns many clips with one reference, side by side, and goes on past those that fail. */
final class SyncBatch {
    private record Finished(Path output, PlacedClip placed, Json json, boolean skipped) {}

    private final SyncSession session;
    private final Path reference;
    private final InputOptions input;
    private final OutputOptions output;
    private final Comparator<Path> order;
    private final Map<Path, Finished> finished = new ConcurrentHashMap<>();
    private final Map<Path, ClipMatch> matches = new ConcurrentHashMap<>();
    private List<BatchResult.Failure> failures = List.of();
    private int ignored;

    /** Clips are reported in the order of the arguments that named them or their folders. */
    SyncBatch(SyncSession session, Path reference, List<String> arguments, InputOptions input, OutputOptions output) {
        this.session = session;
        this.reference = reference;
        this.input = input;
        this.output = output;
        List<Path> named = arguments.stream().map(Path::of).toList();
        order = Comparator.<Path>comparingLong(clip -> named.stream()
                        .takeWhile(argument -> !clip.startsWith(argument))
                        .count())
                .thenComparing(Comparator.naturalOrder());
    }

    void run(ConversionBatch batch) throws IOException {
        try (Progress progress = Progress.startOuter("Aligning")) {
            // A clip whose output exists is still matched, so that the report and the timeline are whole.
            BatchResult result = batch.replace(true).progress(progress).forEach((in, out, threads) -> {
                output.limitThreads(threads);
                align(in, out);
            });
            failures = result.failures().stream()
                    .sorted(Comparator.comparing(BatchResult.Failure::input, order))
                    .toList();
            ignored = result.ignored();
        }
    }

    /** Each output and its clip, in order. */
    Map<Path, PlacedClip> outputs() {
        Map<Path, PlacedClip> outputs = new LinkedHashMap<>();
        inOrder().forEach(clip -> outputs.put(clip.output(), clip.placed()));
        return outputs;
    }

    /** Lists the failures, prints the result, and returns the exit code. */
    int report(boolean json) {
        failures.forEach(failure -> Messages.note(BatchOption.describe(failure)));
        List<Finished> clips = inOrder();
        long skipped = clips.stream().filter(Finished::skipped).count();
        if (json) {
            new Json()
                    .put("clips", clips.stream().map(Finished::json).toList())
                    .put("failures", failures.stream().map(this::toJson).toList())
                    .put("skipped", skipped)
                    .put("ignored", ignored)
                    .print();
        } else {
            SyncReport.table(clips.stream().map(Finished::placed).toList()).forEach(System.out::println);
            System.out.println((clips.size() - skipped) + " written, " + skipped + " already there, " + failures.size()
                    + " failed" + (ignored > 0 ? ", " + ignored + " ignored as not named like audio or video" : ""));
        }
        return failures.isEmpty() ? 0 : 1;
    }

    private void align(Path in, Path out) throws IOException {
        if (Outputs.same(in, reference)) {
            // It lay in a folder of clips.
            return;
        }
        if (Outputs.same(out, reference) || Outputs.same(out, in)) {
            throw new IOException("its output would replace "
                    + (Outputs.same(out, in) ? "the clip itself" : "the reference") + "; choose another --out-dir");
        }
        try (AudioInput clip = input.open(in.toString())) {
            ClipMatch match = session.match(clip);
            matches.put(in, match);
            PlacedClip placed = session.place(clip, match);
            boolean skipped = !output.force() && holdsFrames(out, session.outputFrames(placed));
            Json json = skipped
                    ? new Json().put("output", out)
                    : session.write(clip, placed, output, out.toString(), true).toJson();
            finished.put(in, new Finished(out, placed, placed.addTo(json.put("file", in)), skipped));
        }
    }

    /** A file of another length was not made with these settings, and is reported as being in the way. */
    private static boolean holdsFrames(Path file, long frames) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (AudioReader reader = AudioReader.open(file)) {
            return reader.info().frames() == frames;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private List<Finished> inOrder() {
        return finished.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(order))
                .map(Map.Entry::getValue)
                .toList();
    }

    private Json toJson(BatchResult.Failure failure) {
        ClipMatch match = matches.get(failure.input());
        return new Json()
                .put("file", failure.input())
                .put("input", failure.input())
                .put("message", BatchOption.describe(failure))
                .put("offsetsSeconds", match == null ? List.of() : match.offsetsSeconds());
    }
}
