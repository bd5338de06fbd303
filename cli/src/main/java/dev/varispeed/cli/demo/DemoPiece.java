package dev.varispeed.cli.demo;

/** Twelve seconds of struck chords and a melody, in stereo, made of steady partials so that wow is easy to hear. */
final class DemoPiece {
    static final int SECONDS = 12;

    private static final double BAR_SECONDS = 2;
    private static final double ATTACK_SECONDS = 0.008;
    private static final double RELEASE_SECONDS = 0.25;
    private static final int PARTIALS = 8;

    /** MIDI note numbers: a chord a bar, and four notes of melody over each. */
    private static final int[][] CHORDS = {{48, 55, 64}, {45, 52, 60}, {41, 53, 57}, {43, 50, 59}, {48, 55, 64}};

    private static final int[] MELODY = {76, 79, 84, 79, 81, 76, 72, 76, 77, 81, 84, 81, 79, 74, 77, 71, 72};

    private final double rate;
    private final float[] samples;

    private DemoPiece(int rate) {
        this.rate = rate;
        samples = new float[2 * SECONDS * rate];
    }

    /** Interleaved stereo. */
    static float[] synthesise(int rate) {
        DemoPiece piece = new DemoPiece(rate);
        double lastSeconds = SECONDS - 0.2 - (CHORDS.length - 1) * BAR_SECONDS;
        for (int bar = 0; bar < CHORDS.length; bar++) {
            double seconds = bar == CHORDS.length - 1 ? lastSeconds : BAR_SECONDS + RELEASE_SECONDS;
            for (int voice = 0; voice < CHORDS[bar].length; voice++) {
                piece.strike(CHORDS[bar][voice], 0.1 + bar * BAR_SECONDS + 0.03 * voice, seconds, 0.3 + 0.1 * voice);
            }
        }
        for (int beat = 0; beat < MELODY.length; beat++) {
            piece.strike(MELODY[beat], 0.1 + beat * BAR_SECONDS / 4, beat == MELODY.length - 1 ? lastSeconds : 1, 0.65);
        }
        return piece.samples;
    }

    private void strike(int note, double startSeconds, double seconds, double pan) {
        double radiansPerSecond = 2 * Math.PI * 440 * Math.pow(2, (note - 69) / 12.0);
        int start = (int) (startSeconds * rate);
        for (int frame = 0; frame < (int) (seconds * rate); frame++) {
            double time = frame / rate;
            // sin((n + 1)x) = 2 cos(x) sin(nx) - sin((n - 1)x); each partial dies away faster than the one below.
            double twiceCosine = 2 * Math.cos(radiansPerSecond * time);
            double sine = Math.sin(radiansPerSecond * time);
            double below = 0;
            double decay = Math.exp(-0.5 * time);
            double level = 0.14 * fade(time / ATTACK_SECONDS) * fade((seconds - time) / RELEASE_SECONDS);
            double sum = 0;
            for (int partial = 1; partial <= PARTIALS; partial++) {
                level *= decay;
                sum += level * sine / partial;
                double above = twiceCosine * sine - below;
                below = sine;
                sine = above;
            }
            samples[2 * (start + frame)] += (float) (sum * (1 - pan));
            samples[2 * (start + frame) + 1] += (float) (sum * pan);
        }
    }

    /** Rises from 0 to 1 with no corner, which would spread energy up to the Nyquist frequency. */
    private static double fade(double share) {
        return share >= 1 ? 1 : share - Math.sin(2 * Math.PI * share) / (2 * Math.PI);
    }
}
