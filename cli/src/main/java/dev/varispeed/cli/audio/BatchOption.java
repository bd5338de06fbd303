package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.io.BatchResult;
import dev.varispeed.io.Container;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.ConversionBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option --out-dir, which runs a command on many files, goes on past failures, and lists them at the end. */
public final class BatchOption {
    /** A command's work on one file. */
    @FunctionalInterface
    public interface FileCommand {
        /** Returns what --json is to say of the file. Several run at once. */
        Json run(String in, String out) throws IOException;
    }

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            order = 20,
            description = "Write every input into this folder, keeping the tree and skipping finished files.")
    private @Nullable Path outDir;

    /** Sets the option without picocli. */
    public void set(Path folder) {
        outDir = folder;
    }

    public boolean wanted() {
        return outDir != null;
    }

    /** Refuses files that are neither a batch's inputs nor IN and OUT. */
    public void check(String command, List<String> files) {
        if (outDir == null && files.size() != 2) {
            throw new UsageException(command + " needs IN and OUT, or any number of inputs and --out-dir DIR");
        }
        if (outDir != null && files.contains("-")) {
            throw new UsageException("a batch cannot read standard input");
        }
    }

    /** The batch that the options describe. */
    public ConversionBatch of(List<String> files, InputOptions input, OutputOptions output) {
        check("a batch", files);
        input.check();
        List<Path> paths = new ArrayList<>();
        for (String file : files) {
            paths.add(Path.of(file));
        }
        ConversionBatch batch = ConversionBatch.of(paths, Objects.requireNonNull(outDir))
                .threads(output.threads())
                .replace(output.force());
        Container container = output.container();
        batch = container == null ? batch : batch.container(container);
        return input.isRaw() ? batch.extensions(Set.of("raw", "pcm")) : batch;
    }

    /** Runs a batch of plain conversions, and returns the exit code. */
    public static int convert(ConversionBatch batch, OutputOptions output, boolean json, UnaryOperator<Conversion> each)
            throws IOException {
        BatchResult result;
        try (Progress progress = Progress.startOuter("Converting")) {
            result = batch.progress(progress)
                    .onResult(written -> output.report(written, new HashSet<>()))
                    .convert(conversion -> each.apply(output.applyTo(conversion)));
        }
        return report(result, json ? toJson(result) : null);
    }

    /** Runs a command on each file, and returns the exit code. With --json, "files" holds what each run returned. */
    public static int run(ConversionBatch batch, OutputOptions output, boolean json, FileCommand command)
            throws IOException {
        Map<Path, Json> files = Collections.synchronizedMap(new TreeMap<>());
        BatchResult result;
        try (Progress progress = Progress.startOuter("Converting")) {
            result = batch.progress(progress).forEach((in, out, threads) -> {
                output.limitThreads(threads);
                files.put(in, command.run(in.toString(), out.toString()).put("input", in));
            });
        }
        return report(result, json ? toJson(result).put("files", files.values()) : null);
    }

    /** Lists the failures, prints the JSON or else the counts, and returns the exit code. */
    public static int report(BatchResult result, @Nullable Json json) {
        for (BatchResult.Failure failure : result.failures()) {
            Messages.note(describe(failure));
        }
        if (json != null) {
            json.print();
        } else {
            System.out.println(result.converted() + " converted, " + result.skipped() + " already there, "
                    + result.failures().size() + " failed"
                    + (result.ignored() > 0 ? ", " + result.ignored() + " ignored as not named like audio" : ""));
        }
        return result.failures().isEmpty() ? 0 : 1;
    }

    public static Json toJson(BatchResult result) {
        List<Json> failures = new ArrayList<>();
        for (BatchResult.Failure failure : result.failures()) {
            failures.add(new Json().put("input", failure.input()).put("message", describe(failure)));
        }
        return new Json()
                .put("converted", result.converted())
                .put("skipped", result.skipped())
                .put("ignored", result.ignored())
                .put("failures", failures);
    }

    /** A failure in one line that starts with its input's name. */
    public static String describe(BatchResult.Failure failure) {
        String message = Messages.describe(failure.cause());
        String name = failure.input().toString();
        return message.startsWith(name) ? message : name + ": " + message;
    }
}
