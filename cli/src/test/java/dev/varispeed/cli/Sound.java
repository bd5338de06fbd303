package dev.varispeed.cli;

import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes and reads the audio files of tests. */
public final class Sound {
    private Sound() {}

    public static double[] samples(int count, IntToDoubleFunction sample) {
        return IntStream.range(0, count).mapToDouble(sample).toArray();
    }

    public static double[] noise(int count) {
        return new Random(count).doubles(count, -0.25, 0.25).toArray();
    }

    public static Path write(Path file, double rate, int channels, SampleFormat format, double[] samples)
            throws IOException {
        try (AudioWriter writer =
                AudioWriter.builder(rate, channels).format(format).create(file)) {
            writer.write(samples);
            writer.commit();
        }
        return file;
    }

    public static double[] read(Path file) throws IOException {
        DoubleStream.Builder samples = DoubleStream.builder();
        try (AudioReader reader = AudioReader.open(file)) {
            int channels = reader.info().channels();
            double[] block = new double[4096 * channels];
            for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
                Arrays.stream(block, 0, frames * channels).forEach(samples);
            }
        }
        return samples.build().toArray();
    }

    public static AudioInfo info(Path file) throws IOException {
        try (AudioReader reader = AudioReader.open(file)) {
            return reader.info();
        }
    }

    /** The largest difference between samples {@code from} to {@code to} and what they should be. */
    public static double worstError(double[] samples, int from, int to, IntToDoubleFunction expected) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(samples[i] - expected.applyAsDouble(i)))
                .max()
                .orElseThrow();
    }
}
