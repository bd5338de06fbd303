package dev.varispeed.io;

import dev.varispeed.io.batch.BatchPlan;
import dev.varispeed.io.batch.BatchPlan.BatchFile;
import dev.varispeed.io.batch.Workers;
import dev.varispeed.io.ffmpeg.SharedDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One run of a {@link ConversionBatch}: it shares out the files and the threads, and keeps the score. */
final class BatchRun {
    /** What a batch was told. Only a fresh copy is ever changed. */
    static final class Settings {
        final List<Path> inputs;
        final Path outDir;

        /** Holds the settings that the batch has in common with its conversions. */
        Conversion shared;

        Set<String> extensions = ConversionBatch.AUDIO_EXTENSIONS;
        boolean gapless;

        @Nullable
        DoubleConsumer progress;

        @Nullable
        Consumer<ConversionResult> results;

        Settings(List<Path> inputs, Path outDir) {
            this.inputs = inputs;
            this.outDir = outDir;
            shared = Conversion.of(outDir).replace(false);
        }

        Settings copy() {
            Settings copy = new Settings(inputs, outDir);
            copy.shared = shared;
            copy.extensions = extensions;
            copy.gapless = gapless;
            copy.progress = progress;
            copy.results = results;
            return copy;
        }
    }

    private final Settings settings;
    private final ConversionSettings shared;
    private final BatchPlan plan;

    /** The files that one worker takes together: one, or an album. */
    private final List<List<BatchFile>> jobs = new ArrayList<>();

    private final int workers;
    private final List<BatchResult.Failure> failures = new ArrayList<>();
    private final Map<Path, Double> sharesDone = new HashMap<>();
    private double totalBytes;
    private double bytesDone;
    private int converted;
    private int skipped;
    private @Nullable RuntimeException listenerFailure;

    BatchRun(Settings settings) throws IOException {
        this.settings = settings;
        shared = settings.shared.settings;
        if (Files.exists(settings.outDir) && !Files.isDirectory(settings.outDir)) {
            throw new BadFileException(settings.outDir, "not a folder");
        }
        plan = new BatchPlan(settings.inputs, settings.outDir, settings.extensions, this::renamed, shared.replace);
        if (settings.inputs.isEmpty()) {
            throw new IOException("a batch needs at least one input");
        }
        if (plan.entries().isEmpty() && plan.refusals().isEmpty()) {
            throw new BadFileException(
                    String.join(
                            ", ", settings.inputs.stream().map(Path::toString).toList()),
                    "no audio files");
        }
        for (BatchPlan.Refusal refusal : plan.refusals()) {
            failures.add(failureOf(refusal.input(), refusal.cause()));
        }
        for (BatchFile entry : plan.entries()) {
            skipped += entry.finished() ? 1 : 0;
            totalBytes += entry.finished() ? 0 : entry.bytes();
            if (!settings.gapless) {
                jobs.add(List.of(entry));
            }
        }
        if (settings.gapless) {
            jobs.addAll(plan.albums());
        }
        jobs.removeIf(BatchRun::isFinished);
        // Largest first, so that no core is left alone with a long file at the end.
        jobs.sort((one, other) -> Long.compare(bytesOf(other), bytesOf(one)));
        workers = Math.max(1, Math.min(shared.threads, jobs.size()));
    }

    static boolean isFinished(List<BatchFile> entries) {
        for (BatchFile entry : entries) {
            if (!entry.finished()) {
                return false;
            }
        }
        return true;
    }

    private static long bytesOf(List<BatchFile> job) {
        long bytes = 0;
        for (BatchFile entry : job) {
            bytes += entry.bytes();
        }
        return bytes;
    }

    /** Keeps the extension unless another container is asked for, or it is of a type that cannot be written. */
    private Path renamed(Path output) {
        Container named = Container.forFile(output).orElse(null);
        Container wanted = shared.container != null ? shared.container : named != null ? named : Container.WAV;
        if (wanted == named) {
            return output;
        }
        String name = String.valueOf(output.getFileName());
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        return output.resolveSibling(stem + "." + wanted.name().toLowerCase(Locale.ROOT));
    }

    BatchResult convert(UnaryOperator<Conversion> each) throws IOException {
        if (settings.gapless) {
            return run(album -> new AlbumConversion(this, each).convert(album));
        }
        List<Path> inputs = new ArrayList<>();
        for (List<BatchFile> job : jobs) {
            inputs.add(job.get(0).input());
        }
        try (SharedDecoder clips = new SharedDecoder(inputs)) {
            return run(job -> {
                BatchFile entry = job.get(0);
                try {
                    Conversion conversion = conversionOf(entry, each, clips);
                    createFolder(entry);
                    succeeded(entry, conversion.writeTo(entry.output()));
                } catch (IOException | RuntimeException | Error failure) {
                    failed(entry, failure);
                }
            });
        }
    }

    BatchResult forEach(ConversionBatch.FileJob work) throws IOException {
        return run(job -> {
            BatchFile entry = job.get(0);
            try {
                createFolder(entry);
                work.run(entry.input(), entry.output(), shared.threads / workers);
                succeeded(entry, null);
            } catch (IOException | RuntimeException | Error failure) {
                failed(entry, failure);
            }
        });
    }

    private BatchResult run(Consumer<List<BatchFile>> work) throws IOException {
        new Workers() {
            @Override
            protected void run(int job) {
                shared.advance(0, 0);
                work.accept(jobs.get(job));
            }
        }.runAll(jobs.size(), workers);
        failures.sort(Comparator.comparing(BatchResult.Failure::input));
        return new BatchResult(converted, skipped, plan.ignored(), failures);
    }

    /** The conversion of one file, with the caller's settings. */
    Conversion conversionOf(BatchFile entry, UnaryOperator<Conversion> each, @Nullable SharedDecoder clips) {
        ConversionSettings one = shared.copy();
        one.name = entry.input().toString();
        one.file = entry.input();
        one.threads = shared.threads / workers;
        one.progress = share -> advance(entry, share);
        one.clips = clips;
        Conversion conversion = each.apply(new Conversion(one));
        Container container = conversion.settings.container;
        if (container != shared.container
                && container != Container.forFile(entry.output()).orElse(null)) {
            throw new IllegalArgumentException("set the container on the batch, which names the outputs");
        }
        return conversion;
    }

    static void createFolder(BatchFile entry) throws BadFileException {
        Path folder = Objects.requireNonNull(entry.output().toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException failure) {
            throw BadFileException.of(folder + ": cannot make this folder", failure);
        }
    }

    /** A second pass over a file leaves the share where it is, so that it never falls. */
    private synchronized void advance(BatchFile entry, double share) {
        double before = sharesDone.getOrDefault(entry.input(), 0.0);
        if (settings.progress != null && share > before && !entry.finished()) {
            sharesDone.put(entry.input(), share);
            bytesDone += (share - before) * (double) entry.bytes();
            settings.progress.accept(totalBytes > 0 ? Math.min(1, bytesDone / totalBytes) : 1);
        }
    }

    synchronized void succeeded(BatchFile entry, @Nullable ConversionResult result) {
        if (result != null && settings.results != null) {
            try {
                settings.results.accept(result);
            } catch (RuntimeException thrown) {
                listenerFailure = thrown;
                throw thrown;
            }
        }
        advance(entry, 1);
        converted++;
    }

    synchronized void failed(BatchFile entry, Throwable cause) {
        if (cause instanceof CancellationException cancelled) {
            throw cancelled;
        }
        // The file was written, so this is the caller's failure and not the file's.
        if (listenerFailure != null && listenerFailure.equals(cause)) {
            throw listenerFailure;
        }
        skipped -= entry.finished() ? 1 : 0;
        failures.add(failureOf(entry.input(), cause));
        advance(entry, 1);
    }

    private static BatchResult.Failure failureOf(Path input, Throwable cause) {
        return new BatchResult.Failure(
                input, cause instanceof IOException io ? BadFileException.of(input.toString(), io) : cause);
    }
}
