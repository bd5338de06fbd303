package dev.varispeed.wfs.render;

/**
 * Turns the point source's prefilter, sqrt(j omega / c), into the focused source's, sqrt(-j omega / c).
 *
 * <p>That takes a lag of about 90 degrees across the band, with no delay. A first-order all-pass gives a lag that rises
 * to 180 degrees, and one at a higher frequency, run backward in time, takes it away again. A few such pairs make the lag
 * level. The backward ones die away within milliseconds, so they are one short FIR, by whose length the result is late.
 */
public final class FocusAllpass {
    private static final double OCTAVES_PER_PAIR = 2.4;

    /** The FIR ends after this many of its longest time constant, which leaves a ripple of 0.02 dB. */
    private static final double TIME_CONSTANTS = 7;

    private static final int PROBES = 16;
    private static final int TRIALS = 24;

    /** The poles of the forward sections. */
    private final double[] poles;

    /** The backward sections' response, to be correlated with the signal. */
    private final double[] taps;

    /** Makes the phase after the prefilter -45 degrees between its corners. */
    public FocusAllpass(Prefilter prefilter) {
        // Frequencies are logarithms of tan(omega / 2), in which a digital all-pass has the analogue one's phase.
        double low = Math.log(Math.tan(prefilter.lowAngle() / 2));
        double high = Math.log(Math.tan(Math.min(prefilter.highAngle(), 0.9 * Math.PI) / 2));
        int pairs = Math.max(2, (int) Math.ceil((high - low) / Math.log(2) / OCTAVES_PER_PAIR));
        double[] probes = new double[PROBES];
        double[] wanted = new double[PROBES];
        for (int i = 0; i < PROBES; i++) {
            probes[i] = Math.exp(low + (high - low) * i / (PROBES - 1));
            wanted[i] = -Math.PI / 4 - prefilter.phase(2 * Math.atan(probes[i]));
        }
        double[] best = {};
        double leastError = Double.POSITIVE_INFINITY;
        for (int spread = 0; spread < TRIALS; spread++) {
            for (int gap = 0; gap < TRIALS; gap++) {
                double[] corners = corners(
                        pairs,
                        (low + high) / 2,
                        (high - low) * (0.2 + 0.6 * spread / TRIALS),
                        0.3 + 0.5 * gap / TRIALS);
                double error = worstError(corners, probes, wanted);
                if (error < leastError) {
                    leastError = error;
                    best = corners;
                }
            }
        }
        poles = new double[pairs];
        taps = new double[(int) Math.ceil(TIME_CONSTANTS / (2 * Math.atan(best[1]))) + 4 * pairs];
        taps[0] = 1;
        for (int pair = 0; pair < pairs; pair++) {
            poles[pair] = poleOf(best[2 * pair]);
            filter(poleOf(best[2 * pair + 1]), 0, taps, taps.length);
        }
    }

    /** Each pair's forward corner and then its backward one, with the pairs evenly spread about the middle. */
    private static double[] corners(int pairs, double middle, double spread, double halfGap) {
        double[] corners = new double[2 * pairs];
        for (int pair = 0; pair < pairs; pair++) {
            double centre = middle + spread * (2.0 * pair / (pairs - 1) - 1) * 0.8;
            corners[2 * pair] = Math.exp(centre - halfGap);
            corners[2 * pair + 1] = Math.exp(centre + halfGap);
        }
        return corners;
    }

    private static double worstError(double[] corners, double[] probes, double[] wanted) {
        double worst = 0;
        for (int i = 0; i < probes.length; i++) {
            double phase = 0;
            for (int k = 0; k < corners.length; k += 2) {
                double forward = probes[i] / corners[k];
                double backward = probes[i] / corners[k + 1];
                phase -= 2 * Math.atan((forward - backward) / (1 + forward * backward));
            }
            worst = Math.max(worst, Math.abs(phase - wanted[i]));
        }
        return worst;
    }

    private static double poleOf(double corner) {
        return (1 - corner) / (1 + corner);
    }

    /** One forward section, in place. Returns its new state. */
    private static double filter(double pole, double startState, double[] samples, int frames) {
        double state = startState;
        for (int n = 0; n < frames; n++) {
            double out = state - pole * samples[n];
            state = samples[n] + pole * out;
            samples[n] = out;
        }
        return state;
    }

    /** The frames by which the result is late. */
    public int delay() {
        return taps.length - 1;
    }

    /** The states that one signal needs. */
    double[] newStates() {
        return new double[poles.length];
    }

    /** Filters {@code frames} frames that follow {@link #delay} earlier ones in {@code in}. Both arrays are padded to 4. */
    void apply(double[] in, double[] states, double[] out, int frames) {
        // Four sums at once, since each waits on its own additions.
        for (int n = 0; n < frames; n += 4) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = 0; i < taps.length; i++) {
                first += taps[i] * in[n + i];
                second += taps[i] * in[n + i + 1];
                third += taps[i] * in[n + i + 2];
                fourth += taps[i] * in[n + i + 3];
            }
            out[n] = first;
            out[n + 1] = second;
            out[n + 2] = third;
            out[n + 3] = fourth;
        }
        for (int pair = 0; pair < poles.length; pair++) {
            double state = filter(poles[pair], states[pair], out, frames);
            states[pair] = Math.abs(state) < Prefilter.FADED ? 0 : state;
        }
    }
}
