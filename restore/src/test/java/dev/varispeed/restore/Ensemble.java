package dev.varispeed.restore;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded music of several kinds, synthesised at the source times that a damaged recording reads. */
enum Ensemble {
    PIANO(Voice.STRUCK, Voice.STRUCK, Voice.STRUCK),
    GUITAR(Voice.PLUCKED, Voice.PLUCKED, Voice.PLUCKED),
    BELLS(Voice.BELL, Voice.BELL),
    ORGAN(Voice.PIPE, Voice.PIPE, Voice.PIPE),
    SONG(Voice.SUNG, Voice.STRUCK, Voice.STRUCK),
    QUARTET(Voice.BOWED, Voice.BOWED, Voice.BOWED, Voice.BOWED),
    SINGER(Voice.SUNG),
    VIOLIN(Voice.BOWED),
    SPEECH(Voice.SPOKEN);

    static final double RATE = 11025;

    private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11};

    /** A note starts {@code bendCents} off its pitch, at most, and settles; {@code stretch} spreads its partials. */
    private record Voice(
            double seconds,
            double ring,
            double decay,
            double vibratoCents,
            double bendCents,
            double stretch,
            int partials) {
        static final Voice STRUCK = new Voice(0.5, 2, 2, 0, 0, 2e-4, 8);
        static final Voice PLUCKED = new Voice(0.6, 2, 2.5, 0, 12, 3e-5, 12);
        static final Voice BELL = new Voice(0.7, 2.5, 1.5, 0, 0, 0.17, 4);
        static final Voice PIPE = new Voice(0.9, 1, 0, 0, 0, 0, 6);
        static final Voice SUNG = new Voice(0.8, 1, 0, 35, 80, 0, 14);
        static final Voice BOWED = new Voice(0.8, 1, 0, 10, 10, 0, 12);
        static final Voice SPOKEN = new Voice(0.25, 0.7, 0, 0, 500, 0, 20);
    }

    private final List<Voice> voices;

    Ensemble(Voice... voices) {
        this.voices = List.of(voices);
    }

    Recording recording(Damage damage, double seconds, long seed) {
        return Recording.of(play(damage, seconds, seed), RATE, 1);
    }

    /** The music, about 50 dB over its hiss. */
    float[] play(Damage damage, double seconds, long seed) {
        return play(damage.positions(seconds, RATE), seed);
    }

    float[] play(double[] positions, long seed) {
        Random random = new Random(31 * seed + name().hashCode());
        float[] samples = new float[positions.length];
        for (int part = 0; part < voices.size(); part++) {
            Voice voice = voices.get(part);
            for (double start = 0; start < positions[positions.length - 1]; ) {
                double length = voice.seconds * (0.5 + random.nextDouble());
                int semitones = SCALE[random.nextInt(SCALE.length)] + 3 - 12 * (1 + part % 2);
                addNote(
                        samples,
                        positions,
                        voice,
                        start,
                        length * voice.ring,
                        440 * Math.pow(2, semitones / 12.0),
                        random);
                start += length;
            }
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (3e-4 * random.nextGaussian());
        }
        return samples;
    }

    private static void addNote(
            float[] samples,
            double[] positions,
            Voice voice,
            double start,
            double length,
            double hertz,
            Random random) {
        double vibrato = 2 * Math.PI * (4.5 + 2 * random.nextDouble());
        double vibratoPhase = 2 * Math.PI * random.nextDouble();
        double bend = voice.bendCents / Damage.CENTS * (1.5 * random.nextDouble() - 0.5);
        double[] turns = new double[voice.partials];
        Arrays.setAll(turns, k -> 2 * Math.PI * hertz * (k + 1) * Math.sqrt(1 + voice.stretch * k * (k + 2)));
        int first = Math.abs(Arrays.binarySearch(positions, start) + 1);
        for (int i = first; i < positions.length && positions[i] < start + length; i++) {
            double age = positions[i] - start;
            double time = age
                    + voice.vibratoCents / Damage.CENTS * Math.sin(vibrato * age + vibratoPhase) / vibrato
                    - 0.15 * bend * Math.exp(-age / 0.15);
            double level = 0.1 * Math.min(1, Math.min(age, length - age) / 0.02) * Math.exp(-voice.decay * age);
            for (int k = 0; k < turns.length && turns[k] < 0.9 * Math.PI * RATE; k++) {
                samples[i] += (float) (level / (k + 1) * Math.sin(turns[k] * time + k * k));
            }
        }
    }
}
