package dev.varispeed.delay;

/**
 * How far a vector's lanes may reach past the edges of a segment and still use its polynomial. A smooth kernel's
 * neighbouring polynomials agree for some way, and a slow reader then never has to split a vector between two.
 */
final class ExtrapolationLimit {
    private static final double STEP = 1.0 / 512;
    private static final int MAX_STEPS = 64;
    private static final int FREQUENCIES = 4;

    private ExtrapolationLimit() {}

    /** In segments: the most that adds less than the attenuation's level of error to tones in the passband. */
    static double of(Subfilters subfilters, double passband, double attenuationDb) {
        double[] mismatch = new double[MAX_STEPS];
        for (int i = 1; i <= FREQUENCIES; i++) {
            raiseToMismatch(subfilters, Math.PI * passband * i / FREQUENCIES, mismatch);
        }
        double allowed = Math.pow(10, -attenuationDb / 10);
        int steps = 0;
        while (steps < MAX_STEPS && meanSquare(mismatch, steps + 1) < allowed) {
            steps++;
        }
        return steps * STEP;
    }

    /** A moving reader spends as long at each distance past the edge as at any place within the segment. */
    private static double meanSquare(double[] mismatch, int steps) {
        double sum = 0;
        for (int step = 0; step < steps; step++) {
            sum += mismatch[step] * STEP;
        }
        return sum;
    }

    /** Keeps the largest squared difference, at each distance from an edge, between the responses on its two sides. */
    private static void raiseToMismatch(Subfilters subfilters, double angle, double[] mismatch) {
        for (int phase = 0; phase < subfilters.phases(); phase++) {
            int next = (phase + 1) % subfilters.phases();
            double[][] before = responses(subfilters, phase, angle, 0);
            double[][] after = responses(subfilters, next, angle, next == 0 ? 1 : 0);
            for (int step = -MAX_STEPS; step < MAX_STEPS; step++) {
                double past = (step + 0.5) * STEP;
                double real = horner(before[0], past + 0.5) - horner(after[0], past - 0.5);
                double imaginary = horner(before[1], past + 0.5) - horner(after[1], past - 0.5);
                int distance = step < 0 ? -step - 1 : step;
                mismatch[distance] = Math.max(mismatch[distance], real * real + imaginary * imaginary);
            }
        }
    }

    /** The real and imaginary parts, by power, of what a phase's subfilters make of a tone at a frame. */
    private static double[][] responses(Subfilters subfilters, int phase, double angle, int frame) {
        double[][] parts = new double[2][subfilters.terms()];
        for (int tap = 0; tap < subfilters.tapCount(); tap++) {
            double cosine = Math.cos(angle * (tap + frame));
            double sine = Math.sin(angle * (tap + frame));
            for (int power = 0; power < subfilters.terms(); power++) {
                double coefficient = subfilters.taps(phase * subfilters.terms() + power)[tap];
                parts[0][power] += coefficient * cosine;
                parts[1][power] += coefficient * sine;
            }
        }
        return parts;
    }

    private static double horner(double[] coefficients, double x) {
        double value = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            value = value * x + coefficients[power];
        }
        return value;
    }
}
