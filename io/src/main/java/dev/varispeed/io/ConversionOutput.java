package dev.varispeed.io;

import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.ReadAhead;
import dev.varispeed.io.pipeline.SampleBlock;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a signal to a file or a stream as the settings say: format, gain, dither, and the guard against clipping. */
final class ConversionOutput {
    private final ConversionSettings settings;
    private final String name;
    private final @Nullable Path file;
    private final @Nullable OutputStream stream;
    private final Container container;
    private final @Nullable BasicFileAttributes dates;

    ConversionOutput(ConversionSettings settings, String name, @Nullable Path file, @Nullable OutputStream stream)
            throws IOException {
        this.settings = settings;
        this.name = name;
        this.file = file;
        this.stream = stream;
        Container named = file == null ? Container.WAV : Container.forFile(file).orElse(null);
        Container kind = settings.container != null ? settings.container : named;
        if (kind == null) {
            throw new BadFileException(name, "cannot write this type of file; name it .wav, .flac, .aiff or .raw");
        }
        container = kind;
        // Read now, since the output may replace the input.
        Path input = settings.file;
        boolean dated = settings.keepDates && input != null && Files.isRegularFile(input);
        dates = dated ? Files.readAttributes(input, BasicFileAttributes.class) : null;
    }

    Container container() {
        return container;
    }

    ConversionResult write(ConversionPlan plan, PlannedSignal signal) throws IOException {
        if (settings.explain != null) {
            settings.explain.accept(explain(plan, signal));
        }
        double gainDb = settings.gainDb;
        if (settings.guard && !format(signal).isFloat()) {
            // A file can be discarded if it clips, so its first pass is for real; a stream needs a trial.
            if (isPipe()) {
                gainDb = safeGainDb(plan, signal);
            } else {
                try (AudioWriter trial = create(plan, signal, gainDb)) {
                    pour(plan, signal, trial, gainDb);
                    if (trial.clippedSamples() == 0) {
                        return commit(plan, trial, gainDb);
                    }
                    gainDb = safeGainDb(trial, gainDb);
                }
            }
        }
        try (AudioWriter writer = create(plan, signal, gainDb)) {
            pour(plan, signal, writer, gainDb);
            return commit(plan, writer, gainDb);
        }
    }

    /** The gain that was asked for, or less if a trial that writes nothing clips at that. */
    double safeGainDb(ConversionPlan plan, PlannedSignal signal) throws IOException {
        try (AudioWriter trial = writer(plan, signal, settings.gainDb).create(OutputStream.nullOutputStream(), name)) {
            pour(plan, signal, trial, settings.gainDb);
            return safeGainDb(trial, settings.gainDb);
        }
    }

    /** Rounded down to the hundredth of a decibel that messages show, with room for the rounding of floats. */
    private double safeGainDb(AudioWriter written, double gainDb) {
        if (written.clippedSamples() == 0) {
            return gainDb;
        }
        SampleFormat format = written.info().format();
        Dither dither = settings.dither != null ? settings.dither : Dither.forProcessed(format);
        double ceiling = dither.ceiling(format, written.info().rate());
        return Math.floor(100 * (gainDb + 20 * Math.log10(ceiling / written.peak())) - 0.001) / 100;
    }

    private boolean isPipe() {
        return file == null || (Files.exists(file) && !Files.isRegularFile(file));
    }

    private SampleFormat format(PlannedSignal signal) {
        return settings.format != null ? settings.format : container.nearest(signal.info.format());
    }

    private Dither dither(ConversionPlan plan, PlannedSignal signal, double gainDb) {
        if (settings.dither != null) {
            return settings.dither;
        }
        return plan.onlyCopies() && gainDb == 0
                ? Dither.forCopy(signal.info.format(), format(signal))
                : Dither.forProcessed(format(signal));
    }

    private AudioWriter.Builder writer(ConversionPlan plan, PlannedSignal signal, double gainDb) {
        AudioInfo info = signal.info;
        // A pipe may not hold what its header says, and a FLAC stream that states a wrong length is invalid.
        boolean mayBeWrong = plan.isLive() && settings.frames < 0 && container == Container.FLAC && isPipe();
        return AudioWriter.builder(info.rate(), info.channels())
                .container(container)
                .threads(plan.threads())
                .format(format(signal))
                .dither(dither(plan, signal, gainDb))
                .metadata(settings.finish(info.metadata(), gainDb))
                .frames(mayBeWrong ? AudioInfo.UNKNOWN_FRAMES : info.frames());
    }

    private AudioWriter create(ConversionPlan plan, PlannedSignal signal, double gainDb) throws IOException {
        AudioWriter.Builder writer = writer(plan, signal, gainDb);
        if (file == null) {
            return writer.create(Objects.requireNonNull(stream), name);
        }
        Path input = settings.file;
        boolean inPlace = input != null && Files.exists(file) && Files.isSameFile(input, file);
        return writer.replace(settings.replace).durable(inPlace).create(file);
    }

    private void pour(ConversionPlan plan, PlannedSignal signal, AudioWriter writer, double gainDb) throws IOException {
        double gain = settings.gain(gainDb);
        boolean flushes = plan.isLive() && isPipe();
        SampleBlock block = plan.newBlock(signal.info.channels());
        settings.advance(0, signal.info.frames());
        try (BlockSource source = signal.open()) {
            for (source.fill(block); block.remaining() > 0; source.fill(block)) {
                if (gain != 1) {
                    block.scale(gain);
                }
                if (block.isWide()) {
                    writer.write(block.doubles(), 0, block.remaining());
                } else {
                    writer.write(block.floats(), 0, block.remaining());
                }
                if (flushes) {
                    writer.flush();
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw ReadAhead.interrupted();
                }
                settings.advance(writer.frames(), signal.info.frames());
            }
        }
    }

    private ConversionResult commit(ConversionPlan plan, AudioWriter writer, double gainDb) throws IOException {
        settings.advance(1, 1);
        writer.commit();
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(writer.warnings());
        if (dates != null && file != null && !isPipe()) {
            try {
                Files.getFileAttributeView(file, BasicFileAttributeView.class)
                        .setTimes(dates.lastModifiedTime(), dates.lastAccessTime(), dates.creationTime());
            } catch (IOException refused) {
                warnings.add(BadFileException.of(name + ": the dates could not be set", refused)
                        .getMessage());
            }
        }
        AudioInfo info = writer.info();
        return new ConversionResult(
                name,
                new AudioInfo(info.rate(), info.channels(), writer.frames(), info.format(), container, info.metadata()),
                gainDb,
                writer.peak(),
                writer.clippedSamples(),
                safeGainDb(writer, gainDb),
                warnings);
    }

    private String explain(ConversionPlan plan, PlannedSignal signal) {
        AudioInfo from = plan.inputInfo();
        List<String> lines = new ArrayList<>();
        lines.add("Read " + describe(settings.name, from, from.format()));
        lines.addAll(plan.steps());
        if (settings.gain(settings.gainDb) != 1) {
            lines.add("Gain: " + plain(settings.gainDb) + " dB" + (settings.invert ? ", inverted" : ""));
        } else if (plan.steps().isEmpty()) {
            lines.add("Copy the samples");
        }
        Dither dither = format(signal).isFloat() ? Dither.NONE : dither(plan, signal, settings.gainDb);
        lines.add("Write " + describe(name, signal.info, format(signal)) + ", dither "
                + dither.name().toLowerCase(Locale.ROOT));
        return String.join("\n", lines);
    }

    private static String describe(String name, AudioInfo info, SampleFormat format) {
        String audio =
                plain(info.rate()) + " Hz, " + info.channels() + (info.channels() == 1 ? " channel, " : " channels, ")
                        + format + (info.hasLength() ? ", " + info.frames() + " frames" : "");
        return Warnings.line(name, audio);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
