package dev.varispeed.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A whole file as a reader gave it, and the ways in which tests make and read one. */
final class Sound {
    final AudioInfo info;
    final double[] samples;
    final List<String> warnings;

    private Sound(AudioReader opened) throws IOException {
        try (AudioReader reader = opened) {
            info = reader.info();
            double[] block = new double[777 * info.channels()];
            double[] all = new double[block.length];
            int count = 0;
            for (int frames; (frames = reader.read(block)) > 0; count += frames * info.channels()) {
                if (count + block.length > all.length) {
                    all = Arrays.copyOf(all, 2 * all.length);
                }
                System.arraycopy(block, 0, all, count, frames * info.channels());
            }
            samples = Arrays.copyOf(all, count);
            warnings = reader.warnings();
        }
    }

    static Sound of(AudioReader reader) throws IOException {
        return new Sound(reader);
    }

    static Sound read(Path file) throws IOException {
        return new Sound(AudioReader.open(file));
    }

    static Sound piped(byte[] bytes) throws IOException {
        return new Sound(AudioReader.open(new ByteArrayInputStream(bytes), "pipe"));
    }

    /** Returns the writer's warnings. */
    static List<String> write(AudioWriter.Builder settings, Path file, double[] samples) throws IOException {
        try (AudioWriter writer = settings.create(file)) {
            writer.write(samples);
            writer.commit();
            return writer.warnings();
        }
    }

    static byte[] bytes(AudioWriter.Builder settings, double[] samples) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (AudioWriter writer = settings.create(bytes, "pipe")) {
            writer.write(samples);
            writer.commit();
        }
        return bytes.toByteArray();
    }

    /** Tones and noise on the grid of that depth, which reach both ends of its range. */
    static double[] music(int frames, int channels, int bits) {
        Random random = new Random(31L * frames + bits);
        double steps = Math.scalb(1.0, bits - 1);
        double[] samples = new double[frames * channels];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / channels;
            double tones = 0.5 * Math.sin(0.05 * frame) + 0.2 * Math.sin(0.013 * frame * (1 + i % channels));
            samples[i] = Math.floor((tones + 0.001 * random.nextGaussian()) * steps) / steps;
        }
        if (samples.length > 2) {
            samples[1] = -1;
            samples[2] = 1 - 1 / steps;
        }
        return samples;
    }
}
