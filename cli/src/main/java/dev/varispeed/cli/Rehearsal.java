package dev.varispeed.cli;

import dev.varispeed.Resampler;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs the everyday jobs once, so that the launcher can have the JVM archive the classes that they load. */
final class Rehearsal implements Callable<Integer> {
    /** Names an empty folder to work in. It goes through {@link Main}, so that starting the jar is rehearsed too. */
    static final String FOLDER_PROPERTY = "varispeed.rehearsal";

    private static final int FRAMES = 1000;

    private final Path folder;

    Rehearsal(Path folder) {
        this.folder = folder;
    }

    /** Returns 0 if every job that needs no other program worked. */
    @Override
    public Integer call() throws IOException {
        // The vector kernels load as they are compiled, which need not finish.
        Thread compiler = new Thread(
                () -> Resampler.builder(44_100, 48_000).channels(2).build().warmUp());
        compiler.setDaemon(true);
        compiler.start();

        Path in = folder.resolve("in.wav");
        Metadata tags = Metadata.NONE.withTags(List.of(new Metadata.Tag("TITLE", "a"), new Metadata.Tag("MOOD", "b")));
        try (AudioWriter writer = AudioWriter.builder(44_100, 2)
                .format(SampleFormat.S16)
                .metadata(tags)
                .create(in)) {
            writer.write(new float[2 * FRAMES]);
            writer.commit();
        }
        Path curve = Files.writeString(folder.resolve("curve.csv"), "time,speed\n0,1\n1,1.5\n");
        Path wav = folder.resolve("out.wav");
        Path flac = folder.resolve("out.flac");
        Path batch = folder.resolve("batch");
        int status = run("convert", in, flac, "--rate", "48000")
                | run("convert", flac, wav, "--rate", "44.1k", "--quality", "best", "--format", "s24")
                | run("convert", in, wav, "-r", "16k", "-c", "1", "--force")
                | run("warp", in, wav, "--speed", curve, "--force")
                | run("convert", in, flac, "--out-dir", batch, "--rate", "48000")
                | run("info", in);

        // A stream of no known length gets the threads of a long job.
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        AudioWriter.builder(44_100, 2).create(stream, "stream").commit();
        Conversion.of(new ByteArrayInputStream(stream.toByteArray()), "stream")
                .rate(48_000)
                .writeTo(wav);
        try (AudioWriter writer = AudioWriter.builder(44_100, 1).threads(2).create(flac)) {
            writer.write(new float[40 * FRAMES]);
            writer.commit();
        }

        // ffmpeg may not be installed, so this job's status does not count.
        byte[] au = silentAu();
        Path clips = Files.createDirectory(folder.resolve("clips"));
        Files.write(clips.resolve("1.au"), au);
        Files.write(clips.resolve("2.au"), au);
        run("convert", clips, "--out-dir", batch, "--rate", "16k");
        return status;
    }

    /** Sun's AU is the simplest file that goes to ffmpeg. */
    private static byte[] silentAu() {
        int headerBytes = 24;
        int pcm16 = 3;
        int channels = 1;
        return ByteBuffer.allocate(headerBytes + Short.BYTES * FRAMES)
                .put(".snd".getBytes(StandardCharsets.US_ASCII))
                .putInt(headerBytes)
                .putInt(Short.BYTES * FRAMES)
                .putInt(pcm16)
                .putInt(48_000)
                .putInt(channels)
                .array();
    }

    private static int run(Object... words) {
        String[] line = new String[words.length];
        for (int i = 0; i < words.length; i++) {
            line[i] = words[i].toString();
        }
        return Main.run(line);
    }
}
