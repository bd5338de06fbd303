package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** A FIR on floats, eight vectors of outputs at a time: two combs, each of four vectors that lie a quad's spacing apart. */
final class FloatVectorFir {
    /** The second comb fills the first one's gaps, or follows it where it has none. */
    private static final int SECOND = LANES == GROUP ? 4 * GROUP : LANES;

    private static final int TILE = LANES == GROUP ? 8 * GROUP : 4 * GROUP;

    private FloatVectorFir() {}

    static void filter(float[] in, int inAt, FirTaps<float[]> taps, float[] out, int outAt, int count) {
        for (int at = 0; at < count; at += TILE) {
            for (int lane = 0; lane < GROUP; lane += 2 * LANES) {
                combs(in, inAt + at + lane, taps, out, outAt + at + lane);
            }
        }
    }

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    private static void combs(float[] in, int inAt, FirTaps<float[]> taps, float[] out, int outAt) {
        int[] offsets = taps.offsets;
        float[] weights = taps.weights;
        // The exits that test for this are never taken; they keep C2 from doing all the loads first and running out of
        // registers.
        int never = in.length + 1;
        FloatVector first0 = FloatVector.zero(SPECIES);
        FloatVector first1 = FloatVector.zero(SPECIES);
        FloatVector first2 = FloatVector.zero(SPECIES);
        FloatVector first3 = FloatVector.zero(SPECIES);
        FloatVector second0 = FloatVector.zero(SPECIES);
        FloatVector second1 = FloatVector.zero(SPECIES);
        FloatVector second2 = FloatVector.zero(SPECIES);
        FloatVector second3 = FloatVector.zero(SPECIES);
        for (int i = 0; i < taps.singles; i++) {
            int at = inAt + offsets[i];
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[FirTaps.QUAD * i]);
            first0 = FloatVector.fromArray(SPECIES, in, at).fma(weight, first0);
            first1 = FloatVector.fromArray(SPECIES, in, at + GROUP).fma(weight, first1);
            first2 = FloatVector.fromArray(SPECIES, in, at + 2 * GROUP).fma(weight, first2);
            first3 = FloatVector.fromArray(SPECIES, in, at + 3 * GROUP).fma(weight, first3);
            second0 = FloatVector.fromArray(SPECIES, in, at + SECOND).fma(weight, second0);
            second1 = FloatVector.fromArray(SPECIES, in, at + SECOND + GROUP).fma(weight, second1);
            second2 =
                    FloatVector.fromArray(SPECIES, in, at + SECOND + 2 * GROUP).fma(weight, second2);
            second3 =
                    FloatVector.fromArray(SPECIES, in, at + SECOND + 3 * GROUP).fma(weight, second3);
        }
        for (int i = taps.singles; i < offsets.length; i++) {
            int at = inAt + offsets[i];
            FloatVector weight0 = FloatVector.broadcast(SPECIES, weights[FirTaps.QUAD * i]);
            FloatVector weight1 = FloatVector.broadcast(SPECIES, weights[FirTaps.QUAD * i + 1]);
            FloatVector weight2 = FloatVector.broadcast(SPECIES, weights[FirTaps.QUAD * i + 2]);
            FloatVector weight3 = FloatVector.broadcast(SPECIES, weights[FirTaps.QUAD * i + 3]);
            FloatVector samples = FloatVector.fromArray(SPECIES, in, at);
            first0 = samples.fma(weight0, first0);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND);
            second0 = samples.fma(weight0, second0);
            samples = FloatVector.fromArray(SPECIES, in, at + GROUP);
            first0 = samples.fma(weight1, first0);
            first1 = samples.fma(weight0, first1);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + GROUP);
            second0 = samples.fma(weight1, second0);
            second1 = samples.fma(weight0, second1);
            if (at == never) {
                break;
            }
            samples = FloatVector.fromArray(SPECIES, in, at + 2 * GROUP);
            first0 = samples.fma(weight2, first0);
            first1 = samples.fma(weight1, first1);
            first2 = samples.fma(weight0, first2);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + 2 * GROUP);
            second0 = samples.fma(weight2, second0);
            second1 = samples.fma(weight1, second1);
            second2 = samples.fma(weight0, second2);
            samples = FloatVector.fromArray(SPECIES, in, at + 3 * GROUP);
            first0 = samples.fma(weight3, first0);
            first1 = samples.fma(weight2, first1);
            first2 = samples.fma(weight1, first2);
            first3 = samples.fma(weight0, first3);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + 3 * GROUP);
            second0 = samples.fma(weight3, second0);
            second1 = samples.fma(weight2, second1);
            second2 = samples.fma(weight1, second2);
            second3 = samples.fma(weight0, second3);
            if (at == never - 1) {
                break;
            }
            samples = FloatVector.fromArray(SPECIES, in, at + 4 * GROUP);
            first1 = samples.fma(weight3, first1);
            first2 = samples.fma(weight2, first2);
            first3 = samples.fma(weight1, first3);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + 4 * GROUP);
            second1 = samples.fma(weight3, second1);
            second2 = samples.fma(weight2, second2);
            second3 = samples.fma(weight1, second3);
            samples = FloatVector.fromArray(SPECIES, in, at + 5 * GROUP);
            first2 = samples.fma(weight3, first2);
            first3 = samples.fma(weight2, first3);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + 5 * GROUP);
            second2 = samples.fma(weight3, second2);
            second3 = samples.fma(weight2, second3);
            samples = FloatVector.fromArray(SPECIES, in, at + 6 * GROUP);
            first3 = samples.fma(weight3, first3);
            samples = FloatVector.fromArray(SPECIES, in, at + SECOND + 6 * GROUP);
            second3 = samples.fma(weight3, second3);
        }
        first0.intoArray(out, outAt);
        first1.intoArray(out, outAt + GROUP);
        first2.intoArray(out, outAt + 2 * GROUP);
        first3.intoArray(out, outAt + 3 * GROUP);
        second0.intoArray(out, outAt + SECOND);
        second1.intoArray(out, outAt + SECOND + GROUP);
        second2.intoArray(out, outAt + SECOND + 2 * GROUP);
        second3.intoArray(out, outAt + SECOND + 3 * GROUP);
    }
}
