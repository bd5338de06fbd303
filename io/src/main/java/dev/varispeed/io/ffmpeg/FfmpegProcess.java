package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running ffmpeg, started without a shell, and what it has logged. */
final class FfmpegProcess implements Closeable {
    final FfmpegLog log = new FfmpegLog();

    private final Process process;
    private final Thread listener;
    private volatile @Nullable IOException feedingFailure;

    /** The program is not on the PATH. */
    static final class MissingException extends IOException {
        private static final long serialVersionUID = 1;

        MissingException(IOException cause) {
            super("ffmpeg", cause);
        }
    }

    private FfmpegProcess(Process process) {
        this.process = process;
        listener = new Thread(this::listen, "varispeed-ffmpeg-log");
        listener.setDaemon(true);
    }

    /** Starts a command, and sends it the input, if there is one, in the background. */
    static FfmpegProcess start(List<String> command, @Nullable ByteInput input) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        // The user's settings could put colour codes in the log, or leave a report in the working folder.
        builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
        builder.environment().remove("FFREPORT");
        FfmpegProcess ffmpeg;
        try {
            ffmpeg = new FfmpegProcess(builder.start());
        } catch (IOException notFound) {
            throw new MissingException(notFound);
        }
        ffmpeg.listener.start();
        if (input == null) {
            ffmpeg.process.getOutputStream().close();
        } else {
            Thread feeder = new Thread(() -> ffmpeg.copy(input), "varispeed-ffmpeg-input");
            feeder.setDaemon(true);
            feeder.start();
        }
        return ffmpeg;
    }

    InputStream output() {
        return process.getInputStream();
    }

    /** Waits for the end, once the output has been read. */
    boolean succeeded() throws IOException {
        try {
            int status = process.waitFor();
            listener.join();
            IOException failure = feedingFailure;
            if (failure != null) {
                throw failure;
            }
            return status == 0;
        } catch (InterruptedException stopped) {
            throw interrupted();
        }
    }

    static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted");
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void listen() {
        try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line; (line = lines.readLine()) != null; ) {
                log.accept(line);
            }
        } catch (IOException closed) {
            // The process was ended from here, so nobody will ask what it said.
        } finally {
            log.endOpening();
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
