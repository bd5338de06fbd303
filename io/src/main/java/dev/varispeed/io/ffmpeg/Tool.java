package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running ffmpeg or ffprobe. It is started without a shell, and may open nothing but local files or its pipe. */
public final class Tool implements Closeable {
    private static final int MAX_COMPLAINT_BYTES = 4096;

    private final Process process;
    private final String url;
    private final Thread listener;
    private volatile String errors = "";
    private volatile @Nullable IOException feedingFailure;

    /** The program is not on the PATH. */
    public static final class MissingException extends IOException {
        private static final long serialVersionUID = 1;

        MissingException(String program, IOException cause) {
            super(program, cause);
        }
    }

    private Tool(Process process, String url) {
        this.process = process;
        this.url = url;
        listener = new Thread(this::listen, "varispeed-ffmpeg-errors");
        listener.setDaemon(true);
    }

    /** Starts a program on a file, or if that is null on what {@link #feed} will send. */
    public static Tool start(String program, @Nullable Path file, List<String> options) throws IOException {
        // With the protocol stated, no name is taken for an option or an address.
        String url = file == null ? "pipe:0" : "file:" + file.toAbsolutePath();
        List<String> command = new ArrayList<>(List.of(program, "-v", "error"));
        command.addAll(List.of("-protocol_whitelist", file == null ? "pipe" : "file", "-i", url));
        command.addAll(options);
        Process process;
        try {
            process = new ProcessBuilder(command).start();
        } catch (IOException notFound) {
            throw new MissingException(program, notFound);
        }
        if (file != null) {
            process.getOutputStream().close();
        }
        Tool tool = new Tool(process, url);
        tool.listener.start();
        return tool;
    }

    /** Sends the input to the program in the background. */
    public void feed(ByteInput input) {
        Thread feeder = new Thread(() -> copy(input), "varispeed-ffmpeg-input");
        feeder.setDaemon(true);
        feeder.start();
    }

    public InputStream output() {
        return process.getInputStream();
    }

    /** Waits for the end, once the output has been read. */
    public boolean succeeded() throws IOException {
        try {
            int status = process.waitFor();
            listener.join();
            IOException failure = feedingFailure;
            if (failure != null) {
                throw failure;
            }
            return status == 0;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** The first thing that the program complained of, without its prefixes, or empty. */
    public String complaint() {
        String line = errors.replace(url + ": ", "").lines().findFirst().orElse("");
        return line.replaceFirst("^(\\[[^\\]]*\\] *)+", "").strip();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void listen() {
        try (InputStream stream = process.getErrorStream()) {
            errors = new String(stream.readNBytes(MAX_COMPLAINT_BYTES), StandardCharsets.UTF_8);
            stream.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // The process was ended from here, so nobody will ask what it said.
        }
    }

    private void copy(ByteInput input) {
        ByteBuffer bytes = ByteBuffer.allocate(8192);
        try (OutputStream pipe = process.getOutputStream()) {
            while (fill(input, bytes)) {
                pipe.write(bytes.array(), 0, bytes.position());
                pipe.flush();
            }
        } catch (IOException stoppedReading) {
            // The program's exit status tells whether it had all that it needed.
        }
    }

    private boolean fill(ByteInput input, ByteBuffer bytes) {
        try {
            return input.read(bytes.clear()) > 0;
        } catch (IOException failure) {
            feedingFailure = failure;
            return false;
        }
    }
}
