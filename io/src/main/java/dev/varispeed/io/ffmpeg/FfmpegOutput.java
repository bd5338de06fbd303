package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.ffmpeg.header.StatedAudio;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What ffmpeg makes of one input.
 *
 * @param wav at the start of a floating-point WAV stream
 * @param process null if it has already ended, with no complaint
 */
record FfmpegOutput(
        StatedAudio stated,
        Probe probe,
        ByteInput wav,
        @Nullable FfmpegProcess process) implements Closeable {
    /** Starts a process for one file. */
    static FfmpegOutput of(Path file) throws IOException {
        StatedAudio stated = StatedAudio.of(file);
        byte[] substitute = stated.substituteBytes();
        if (substitute != null) {
            return start(null, ByteInput.of(new ByteArrayInputStream(substitute)), stated, false);
        }
        FfmpegOutput output = start(file, null, stated, false);
        if (!output.probe.format().needsDoubles()) {
            return output;
        }
        output.close();
        return start(file, null, stated, true);
    }

    /** Starts a process for a pipe. It asks for doubles, since there is no second try. */
    static FfmpegOutput of(ByteInput pipe) throws IOException {
        return start(null, pipe, StatedAudio.NOTHING, true);
    }

    private static FfmpegOutput start(
            @Nullable Path file, @Nullable ByteInput pipe, StatedAudio stated, boolean doubles) throws IOException {

        FfmpegCommand command = new FfmpegCommand()
                // A file's packets go out in bulk, and a live pipe's one by one.
                .add(
                        file,
                        stated,
                        FfmpegCommand.STANDARD_OUTPUT,
                        "-c:a",
                        doubles ? "pcm_f64le" : "pcm_f32le",
                        "-flush_packets",
                        file == null ? "1" : "0");
        FfmpegProcess ffmpeg = FfmpegProcess.start(command.words(), pipe);
        try {
            ByteInput output = ByteInput.of(ffmpeg.output());
            List<Probe> probes = ffmpeg.log.inputs();
            Probe probe = probes.isEmpty() ? null : probes.get(0);
            if (probe != null && probe.isPlaylist()) {
                throw new IOException("it is a playlist");
            }
            if (!output.hasMore()) {
                String reason = ffmpeg.succeeded() ? "no samples" : ffmpeg.log.failure();
                throw new IOException(probe != null && !probe.hasAudio() ? "it holds no audio stream" : reason);
            }
            if (probe == null || !probe.hasAudio()) {
                throw new IOException("this version's log is not understood");
            }
            return new FfmpegOutput(stated, probe, output, ffmpeg);
        } catch (IOException | RuntimeException failure) {
            ffmpeg.close();
            throw failure;
        }
    }

    /**
     * Waits for the end, once all the samples are read.
     *
     * @param audioIsWhole whether there were as many as the header states
     * @return what ffmpeg found wrong with the audio, or empty
     */
    String finish(boolean audioIsWhole) throws IOException {
        if (process == null) {
            return "";
        }
        boolean succeeded = process.succeeded();
        if (process.log.changesPartway()) {
            throw new IOException(
                    "its rate or channels change partway; split it there, or have ffmpeg convert it first");
        }
        if (!succeeded) {
            throw new IOException("ffmpeg failed partway (" + process.log.failure() + ")");
        }
        return process.log.damage(audioIsWhole);
    }

    @Override
    public void close() throws IOException {
        if (process != null) {
            process.close();
        } else {
            wav.close();
        }
    }
}
