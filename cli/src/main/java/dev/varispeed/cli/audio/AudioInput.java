package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.Conversion;
import dev.varispeed.restore.Recording;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An input named on the command line. Each of its warnings is printed once, however often it is read. */
public final class AudioInput implements Recording, Closeable {
    private final String name;
    private final InputOptions options;
    private final @Nullable Path file;
    private final @Nullable Path pipeCopy;
    private final AudioInfo info;
    private final Set<String> warned = Collections.synchronizedSet(new HashSet<>());
    private @Nullable AudioReader unread;
    private @Nullable InputStream pipe;
    private volatile long frames;
    private volatile boolean counted;

    AudioInput(String argument, InputOptions options, boolean readAgain) throws IOException {
        this.options = options;
        file = argument.equals("-") ? null : Path.of(argument);
        name = file == null ? "standard input" : argument;
        pipeCopy = readAgain && isPipe() ? copyPipe() : null;
        AudioReader first = startReading();
        unread = first;
        info = first.info();
        frames = info.frames();
    }

    private boolean isPipe() {
        return file == null || (!Files.isRegularFile(file) && Files.exists(file) && !Files.isDirectory(file));
    }

    private Path copyPipe() throws IOException {
        Path copy = Files.createTempFile("varispeed", ".audio");
        copy.toFile().deleteOnExit();
        try (InputStream from = file == null ? standardInput() : Files.newInputStream(file);
                OutputStream to = Files.newOutputStream(copy)) {
            from.transferTo(to);
        } catch (IOException failure) {
            throw BadFileException.of(name + ": copying to " + copy, failure);
        }
        return copy;
    }

    static InputStream standardInput() {
        return new FileInputStream(FileDescriptor.in);
    }

    private synchronized AudioReader startReading() throws IOException {
        AudioReader ready = unread;
        unread = null;
        if (ready != null) {
            return ready;
        }
        if (pipeCopy != null) {
            return options.read(new FileInputStream(pipeCopy.toFile()), name);
        }
        if (file != null && !isPipe()) {
            return options.read(file);
        }
        pipe = file == null ? standardInput() : new FileInputStream(name);
        return options.read(pipe, name);
    }

    private synchronized void finishReading(AudioReader reader) throws IOException {
        try (reader) {
            for (String warning : reader.warnings()) {
                if (warned.add(warning)) {
                    Messages.note("warning: " + warning);
                }
            }
            drain();
        }
    }

    /** Reads what follows the audio in a pipe, so that the program that writes it gets no broken pipe. */
    private void drain() {
        try {
            if (pipe != null) {
                pipe.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException alreadyClosed) {
            // A decoder may have closed it at its end.
        }
    }

    /** The name to use in messages. */
    public String name() {
        return name;
    }

    public AudioInfo info() {
        return info;
    }

    @Override
    public double rate() {
        return info.rate();
    }

    @Override
    public int channels() {
        return info.channels();
    }

    /** The length, which takes one whole pass, now or earlier, if the header does not state it or a pipe may fall short. */
    public long frames() throws IOException {
        if (frames == AudioInfo.UNKNOWN_FRAMES || (isPipe() && !counted)) {
            float[] block = new float[1024 * channels()];
            try (Reader reader = open()) {
                while (!counted) {
                    reader.read(block);
                }
            }
        }
        return frames;
    }

    @Override
    public Reader open() throws IOException {
        return open(Progress.hidden());
    }

    /** The same audio, with a progress bar for each pass over it. */
    public Recording withProgress(String label) {
        return new Recording() {
            @Override
            public double rate() {
                return info.rate();
            }

            @Override
            public int channels() {
                return info.channels();
            }

            @Override
            public Reader open() throws IOException {
                return AudioInput.this.open(Progress.start(label));
            }
        };
    }

    private Reader open(Progress progress) throws IOException {
        AudioReader reader = startReading();
        return new Reader() {
            private long done;

            @Override
            public int read(float[] block) throws IOException {
                int read = reader.read(block);
                done += read;
                if (read == 0 && block.length >= channels()) {
                    frames = done;
                    counted = true;
                }
                progress.accept((double) done / frames);
                return read;
            }

            @Override
            public void close() throws IOException {
                progress.close();
                finishReading(reader);
            }
        };
    }

    /** A conversion of this audio. A file is opened afresh, so that the conversion knows its place and dates. */
    Conversion conversion() {
        return isPipe() ? Conversion.of(this::startReading, name) : options.conversion(name);
    }

    /** The warnings that have been printed. */
    Set<String> warned() {
        return warned;
    }

    @Override
    public void close() throws IOException {
        if (unread != null) {
            finishReading(startReading());
        }
        if (pipeCopy != null) {
            Files.deleteIfExists(pipeCopy);
        }
    }
}
