package dev.varispeed.bench.sync;

import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Dither;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Endless random notes given by a formula, so that a recorder with any clock can sample them with no resampler. */
final class SyntheticConcert {
    static final int RATE = 48_000;

    private static final double SLOT_SECONDS = 0.2;
    private static final double NOTE_SECONDS = 0.35;
    private static final int HARMONICS = 5;

    private SyntheticConcert() {}

    /** Writes 16-bit stereo from a time on, with hiss of a level and an echo of a gain. */
    static void record(Path file, double start, double speed, int seconds, double hiss, double echo)
            throws IOException {
        SplittableRandom noise = new SplittableRandom(Double.hashCode(start));
        float[] mono = new float[RATE];
        float[] stereo = new float[2 * RATE];
        try (AudioWriter writer = AudioWriter.builder(RATE, 2)
                .format(SampleFormat.S16)
                .dither(Dither.NONE)
                .create(file)) {
            for (int second = 0; second < seconds; second++) {
                Arrays.fill(mono, 0);
                addNotes(mono, start + speed * second, speed / RATE, 1);
                if (echo > 0) {
                    addNotes(mono, start + speed * second - 0.023, speed / RATE, echo);
                }
                for (int i = 0; i < stereo.length; i++) {
                    stereo[i] = mono[i / 2] + (float) (hiss * (noise.nextFloat() - 0.5));
                }
                writer.write(stereo);
            }
            writer.commit();
        }
    }

    private static void addNotes(float[] block, double start, double step, double gain) {
        long last = (long) ((start + step * block.length) / SLOT_SECONDS);
        for (long slot = (long) ((start - NOTE_SECONDS) / SLOT_SECONDS) - 1; slot <= last; slot++) {
            SplittableRandom note = new SplittableRandom(slot);
            double onset = ((double) slot + note.nextDouble()) * SLOT_SECONDS;
            // Players are never quite in tune, so no note is heard twice.
            double hertz = 110 * Math.pow(2, (note.nextInt(36) + note.nextDouble(0.2)) / 12);
            int from = (int) Math.max(0, Math.ceil((onset - start) / step));
            int to = (int) Math.min(block.length, (onset + NOTE_SECONDS - start) / step);
            for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                double omega = 2 * Math.PI * hertz * harmonic;
                double level = gain * note.nextDouble(0.1) / Math.sqrt(harmonic);
                double phase = note.nextDouble(2 * Math.PI);
                double age = start + from * step - onset;
                double now = Math.sin(omega * age + phase);
                double before = Math.sin(omega * (age - step) + phase);
                double twiceCos = 2 * Math.cos(omega * step);
                for (int i = from; i < to; i++, age += step) {
                    double envelope = (age < 0.004 ? age * 250 : 1) * (1 - age * (1 / NOTE_SECONDS));
                    block[i] += (float) (level * envelope * now);
                    double next = twiceCos * now - before;
                    before = now;
                    now = next;
                }
            }
        }
    }
}
