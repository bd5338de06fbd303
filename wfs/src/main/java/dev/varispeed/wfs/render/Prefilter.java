package dev.varispeed.wfs.render;

import dev.varispeed.wfs.drive.ArrayGeometry;
import java.util.Arrays;

/**
 * The 2.5D equaliser sqrt(j omega / c) between two corners, and flat outside them.
 *
 * <p>That slope is minimum phase, so a recursive filter gives its 45 degrees too, with no latency. A ladder of shelves
 * makes the slope, and a bell at each corner takes out the 1.5 dB by which the ladder rounds it.
 */
public final class Prefilter {
    /** In hertz. */
    private static final double LOW_CORNER = ArrayGeometry.PREFILTER_CORNER;

    private static final double BELL_DB = 1.3;
    private static final double BELL_Q = 0.87;

    /** A state below this is set to zero before it decays into subnormal numbers, which are slow. */
    static final double FADED = 1e-40;

    /** Each is b1, b2, a1, a2 of a section whose b0 and a0 are 1. */
    private final double[][] sections;

    private final double[][] states;
    private final double gain;
    private final double lowAngle;
    private final double highAngle;

    public Prefilter(double sampleRate, double aliasingHertz) {
        double high = Math.max(2 * LOW_CORNER, Math.min(aliasingHertz, 0.25 * sampleRate));
        lowAngle = 2 * Math.PI * LOW_CORNER / sampleRate;
        highAngle = lowAngle * high / LOW_CORNER;
        int pairs = high > 64 * LOW_CORNER ? 4 : 2;
        double step = Math.pow(high / LOW_CORNER, 0.5 / pairs);
        sections = new double[pairs + 2][];
        for (int pair = 0; pair < pairs; pair++) {
            // Each shelf rises at 6 dB an octave over the middle half of its step.
            double start = lowAngle * Math.pow(step, 2.0 * pair);
            double firstZero = Math.exp(-start * Math.pow(step, 0.25));
            double firstPole = Math.exp(-start * Math.pow(step, 0.75));
            double secondZero = Math.exp(-start * Math.pow(step, 1.25));
            double secondPole = Math.exp(-start * Math.pow(step, 1.75));
            sections[pair] = new double[] {
                -firstZero - secondZero, firstZero * secondZero, -firstPole - secondPole, firstPole * secondPole
            };
        }
        sections[pairs] = bell(lowAngle, -BELL_DB);
        sections[pairs + 1] = bell(highAngle, BELL_DB);
        states = new double[sections.length][2];
        double middle = Math.sqrt(LOW_CORNER * high);
        gain = Math.sqrt(2 * Math.PI * middle / ArrayGeometry.SOUND_SPEED)
                / magnitude(2 * Math.PI * middle / sampleRate);
    }

    /** An analogue bell with its poles and zeros mapped by z = exp(s), which does not warp the frequencies. */
    private static double[] bell(double angle, double decibels) {
        double root = Math.pow(10, decibels / 40);
        double zeroDamping = root / (2 * BELL_Q);
        double poleDamping = 1 / (2 * BELL_Q * root);
        return new double[] {
            linearTerm(angle, zeroDamping), Math.exp(-2 * angle * zeroDamping),
            linearTerm(angle, poleDamping), Math.exp(-2 * angle * poleDamping)
        };
    }

    private static double linearTerm(double angle, double damping) {
        return -2 * Math.exp(-angle * damping) * Math.cos(angle * Math.sqrt(1 - damping * damping));
    }

    private double magnitude(double angle) {
        double product = 1;
        for (double[] section : sections) {
            product *= magnitude(section[0], section[1], angle) / magnitude(section[2], section[3], angle);
        }
        return product;
    }

    private static double magnitude(double linear, double square, double angle) {
        return Math.hypot(linear + (1 + square) * Math.cos(angle), (1 - square) * Math.sin(angle));
    }

    /** The lower corner, in radians a frame. */
    double lowAngle() {
        return lowAngle;
    }

    /** The upper corner, in radians a frame. */
    double highAngle() {
        return highAngle;
    }

    /** In radians, at a frequency in radians a frame. */
    double phase(double angle) {
        double sum = 0;
        for (double[] section : sections) {
            sum += phase(section[0], section[1], angle) - phase(section[2], section[3], angle);
        }
        return sum;
    }

    private static double phase(double linear, double square, double angle) {
        return Math.atan2((1 - square) * Math.sin(angle), linear + (1 + square) * Math.cos(angle));
    }

    /** Filters finite samples in place. */
    void apply(double[] samples, int frames) {
        for (int s = 0; s < sections.length; s += 2) {
            applyTwo(s, s == 0 ? gain : 1, samples, frames);
        }
        for (double[] state : states) {
            if (Math.abs(state[0]) + Math.abs(state[1]) < FADED) {
                Arrays.fill(state, 0);
            }
        }
    }

    /** A section waits on its own last output, so two in one loop take no longer than one. Transposed direct form II. */
    private void applyTwo(int first, double factor, double[] samples, int frames) {
        // In locals, since C2 must assume that a store to the samples may change any array of doubles.
        double oneB1 = sections[first][0];
        double oneB2 = sections[first][1];
        double oneA1 = sections[first][2];
        double oneA2 = sections[first][3];
        double twoB1 = sections[first + 1][0];
        double twoB2 = sections[first + 1][1];
        double twoA1 = sections[first + 1][2];
        double twoA2 = sections[first + 1][3];
        double oneNear = states[first][0];
        double oneFar = states[first][1];
        double twoNear = states[first + 1][0];
        double twoFar = states[first + 1][1];
        for (int n = 0; n < frames; n++) {
            double in = factor * samples[n];
            double middle = in + oneNear;
            double out = middle + twoNear;
            oneNear = oneB1 * in + oneFar - oneA1 * middle;
            oneFar = oneB2 * in - oneA2 * middle;
            twoNear = twoB1 * middle + twoFar - twoA1 * out;
            twoFar = twoB2 * middle - twoA2 * out;
            samples[n] = out;
        }
        states[first][0] = oneNear;
        states[first][1] = oneFar;
        states[first + 1][0] = twoNear;
        states[first + 1][1] = twoFar;
    }
}
