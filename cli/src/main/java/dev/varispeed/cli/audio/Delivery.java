package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.options.Values;
import dev.varispeed.cli.pipeline.Block;
import dev.varispeed.cli.pipeline.Source;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Container;
import dev.varispeed.io.Dither;
import dev.varispeed.io.SampleFormat;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a signal to its output as the options say: format, gain, dither, and the guard against clipping. */
final class Delivery {
    private final OutputOptions options;
    private final String out;
    private final String name;
    private final Signal signal;
    private final AudioInfo info;
    private final boolean showProgress;
    private final Container container;
    private final SampleFormat format;

    Delivery(OutputOptions options, String out, Signal signal, boolean showProgress) {
        this.options = options;
        this.out = out;
        this.signal = signal;
        this.showProgress = showProgress;
        name = out.equals("-") ? "standard output" : out;
        info = signal.info();
        container = options.containerFor(out);
        format = options.formatFor(container, info.format());
    }

    Written run() throws IOException {
        options.check(out);
        double gainDb = options.gainDb();
        if (options.guard() && !format.isFloat()) {
            // A file can be discarded if it clips, so its first pass is for real; a stream needs a rehearsal.
            boolean stream = out.equals("-") || (Files.exists(Path.of(out)) && !Files.isRegularFile(Path.of(out)));
            try (AudioWriter trial =
                    stream ? settings(gainDb).create(OutputStream.nullOutputStream(), name) : create(gainDb)) {
                pour(trial, gainDb);
                if (trial.clippedSamples() > 0) {
                    gainDb = safeGainDb(trial, gainDb);
                    Messages.note(name + ": --guard set the gain to " + Values.text(gainDb, 2) + " dB");
                } else if (!stream) {
                    return commit(trial, gainDb);
                }
            }
        }
        try (AudioWriter writer = create(gainDb)) {
            pour(writer, gainDb);
            return commit(writer, gainDb);
        }
    }

    private Dither dither(boolean sameLevel) {
        return options.dither(
                signal.untouched() && sameLevel ? Dither.forCopy(info.format(), format) : Dither.forProcessed(format));
    }

    private AudioWriter.Builder settings(double gainDb) {
        return AudioWriter.builder(info.rate(), info.channels())
                .container(container)
                .format(format)
                .dither(dither(gainDb == 0))
                .metadata(info.metadata())
                .frames(info.frames());
    }

    private AudioWriter create(double gainDb) throws IOException {
        return out.equals("-")
                ? settings(gainDb).create(new FileOutputStream(FileDescriptor.out), name)
                : settings(gainDb)
                        .replace(options.force())
                        .durable(signal.comesFrom(out))
                        .create(Path.of(out));
    }

    private void pour(AudioWriter writer, double gainDb) throws IOException {
        double gain = Math.pow(10, gainDb / 20);
        Block block = new Block(info.channels(), signal.doubles());
        try (Source source = signal.open();
                Progress progress = showProgress ? Progress.start(name) : Progress.hidden()) {
            for (source.fill(block); block.remaining() > 0; source.fill(block)) {
                if (gain != 1) {
                    block.scale(gain);
                }
                block.writeTo(writer);
                progress.accept((double) writer.frames() / info.frames());
            }
        }
    }

    /** Rounded down to the hundredth of a decibel that messages show, with room for the rounding of floats. */
    private double safeGainDb(AudioWriter clipped, double gainDb) {
        double ceiling = dither(false).ceiling(format, info.rate());
        return Math.floor(100 * (gainDb + 20 * Math.log10(ceiling / clipped.peak())) - 0.001) / 100;
    }

    private Written commit(AudioWriter writer, double gainDb) throws IOException {
        writer.commit();
        for (String warning : writer.warnings()) {
            Messages.note("warning: " + warning);
        }
        long clipped = writer.clippedSamples();
        if (clipped > 0) {
            Messages.warn(
                    name,
                    clipped + (clipped == 1 ? " sample" : " samples") + " clipped; --gain "
                            + Values.text(safeGainDb(writer, gainDb), 2) + " or --guard avoids that");
        }
        return new Written(out, info.rate(), info.channels(), writer.frames(), format, gainDb, writer.peak(), clipped);
    }
}
