package dev.varispeed.cli;

import dev.varispeed.Resampler;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the everyday jobs once, so that the launcher can have the JVM archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path in = folder.resolve("in.wav");
        try (AudioWriter writer =
                AudioWriter.builder(44_100, 2).format(SampleFormat.S16).create(in)) {
            writer.write(new float[2000], 0, 1000);
            writer.commit();
        }
        String curve = Files.writeString(folder.resolve("curve.csv"), "time,speed\n0,1\n1,1.5\n")
                .toString();
        String wav = folder.resolve("out.wav").toString();
        String flac = folder.resolve("out.flac").toString();
        // Long jobs run on the vector kernels, directly or by FFT.
        for (boolean direct : List.of(true, false)) {
            Resampler.builder(44_100, 48_000)
                    .channels(2)
                    .lowLatency(direct)
                    .build()
                    .processAll(new float[6000]);
        }
        int status = 0;
        for (List<String> line : List.of(
                List.of("convert", in.toString(), flac, "--rate", "48000"),
                List.of("convert", flac, wav, "--rate", "44.1k", "--quality", "best", "--format", "s24"),
                List.of("convert", in.toString(), wav, "--rate", "48000", "--force"),
                List.of("warp", in.toString(), wav, "--speed", curve, "--force"),
                List.of(
                        "convert",
                        in.toString(),
                        "--out-dir",
                        folder.resolve("batch").toString(),
                        "--rate",
                        "48000"))) {
            status |= Main.run(line.toArray(new String[0]));
        }
        System.exit(status);
    }
}
