package dev.varispeed.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The delay line's loops on the Vector API. */
final class VectorDelayKernels implements DelayKernels {
    private static final VectorSpecies<Float> FLOATS = FloatLanes.SPECIES;
    private static final VectorSpecies<Double> DOUBLES = DoubleLanes.SPECIES;
    private static final int LANES = FLOATS.length();
    private static final int DOUBLE_LANES = DOUBLES.length();

    @Override
    public void correlate(float[] taps, float[] in, float[] out, int frames) {
        Operators.mixKinds();
        for (int n = 0; n < frames; n += 4 * LANES) {
            correlateFourVectors(taps, in, out, n);
        }
    }

    private static void correlateFourVectors(float[] taps, float[] in, float[] out, int n) {
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        FloatVector third = first;
        FloatVector fourth = first;
        for (int i = 0; i < taps.length; i++) {
            FloatVector tap = FloatVector.broadcast(FLOATS, taps[i]);
            first = FloatVector.fromArray(FLOATS, in, n + i).fma(tap, first);
            second = FloatVector.fromArray(FLOATS, in, n + i + LANES).fma(tap, second);
            third = FloatVector.fromArray(FLOATS, in, n + i + 2 * LANES).fma(tap, third);
            fourth = FloatVector.fromArray(FLOATS, in, n + i + 3 * LANES).fma(tap, fourth);
        }
        first.intoArray(out, n);
        second.intoArray(out, n + LANES);
        third.intoArray(out, n + 2 * LANES);
        fourth.intoArray(out, n + 3 * LANES);
    }

    @Override
    public void correlate(double[] taps, double[] in, double[] out, int frames) {
        Operators.mixKinds();
        for (int n = 0; n < frames; n += 2 * DOUBLE_LANES) {
            correlateTwoVectors(taps, in, out, n);
        }
    }

    private static void correlateTwoVectors(double[] taps, double[] in, double[] out, int n) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        for (int i = 0; i < taps.length; i++) {
            DoubleVector tap = DoubleVector.broadcast(DOUBLES, taps[i]);
            first = DoubleVector.fromArray(DOUBLES, in, n + i).fma(tap, first);
            second = DoubleVector.fromArray(DOUBLES, in, n + i + DOUBLE_LANES).fma(tap, second);
        }
        first.intoArray(out, n);
        second.intoArray(out, n + DOUBLE_LANES);
    }

    @Override
    public void mix(DelayRun run, float[] out, int offset, int frames) {
        VectorDelayMix.mix(run, out, offset, frames);
    }
}
