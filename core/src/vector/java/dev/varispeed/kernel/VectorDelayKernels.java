package dev.varispeed.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The delay line's loops on the Vector API. No vector crosses a call, since JDK 17 would box it. */
final class VectorDelayKernels implements DelayKernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final int DOUBLE_LANES = DOUBLES.length();
    private static final float[] LANE_NUMBERS = laneNumbers();

    /** In segments a frame. Beyond it most lanes lie in different segments, and the scalar loop does less work. */
    private static final float STEEPEST_DRIFT = 0.75f;

    private static float[] laneNumbers() {
        float[] numbers = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            numbers[lane] = lane;
        }
        return numbers;
    }

    @Override
    public void correlate(float[] taps, float[] in, float[] out, int frames) {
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
        if (frames < LANES || Math.abs(run.drift1) > STEEPEST_DRIFT) {
            ScalarDelayKernels.mixEach(run, out, offset, frames);
            return;
        }
        int last = frames - LANES;
        int done = 0;
        while (done < frames) {
            done = mixWithinSegment(run, out, offset, done, last);
            if (done < frames) {
                // The last vector is moved back to end with the run, and leaves out the lanes that are done.
                int start = Math.min(done, last);
                mixAcrossSegments(run, out, offset, start, done);
                done = start + LANES;
            }
        }
    }

    /** Mixes whole vectors while the delay stays in one segment, and returns the first output that it left. */
    private static int mixWithinSegment(DelayRun run, float[] out, int offset, int from, int last) {
        float[] planes = run.planes;
        int stride = run.stride;
        int top = (run.terms - 1) * stride;
        int ringMask = run.ringMask;
        int shift = DelayRun.shiftOf(run.driftAt(from));
        int frame = run.frameAt(shift);
        int ring = run.ringAt(shift);
        FloatVector lanes = FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0);
        FloatVector drift0 = FloatVector.broadcast(FLOATS, run.drift0 - shift);
        FloatVector drift1 = FloatVector.broadcast(FLOATS, run.drift1);
        FloatVector drift2 = FloatVector.broadcast(FLOATS, run.drift2);
        FloatVector drift3 = FloatVector.broadcast(FLOATS, run.drift3);
        FloatVector gain0 = FloatVector.broadcast(FLOATS, run.gain0);
        FloatVector gain1 = FloatVector.broadcast(FLOATS, run.gain1);
        FloatVector gain2 = FloatVector.broadcast(FLOATS, run.gain2);
        FloatVector gain3 = FloatVector.broadcast(FLOATS, run.gain3);
        int k = from;
        for (; k <= last; k += LANES) {
            FloatVector time = lanes.add((float) k);
            FloatVector x = drift3.fma(time, drift2).fma(time, drift1).fma(time, drift0);
            if (x.abs().compare(VectorOperators.GT, 0.5f).anyTrue()) {
                break;
            }
            int constant = ring + ((frame + k) & ringMask);
            FloatVector value = FloatVector.fromArray(FLOATS, planes, constant + top);
            for (int at = constant + top - stride; at >= constant; at -= stride) {
                value = value.fma(x, FloatVector.fromArray(FLOATS, planes, at));
            }
            FloatVector gain = gain3.fma(time, gain2).fma(time, gain1).fma(time, gain0);
            value.fma(gain, FloatVector.fromArray(FLOATS, out, offset + k)).intoArray(out, offset + k);
        }
        return k;
    }

    /** Mixes one vector by evaluating every segment that it touches, and keeping each where it applies. */
    private static void mixAcrossSegments(DelayRun run, float[] out, int offset, int start, int done) {
        float[] planes = run.planes;
        int stride = run.stride;
        int top = (run.terms - 1) * stride;
        int firstShift = DelayRun.shiftOf(run.driftAt(start));
        int lastShift = DelayRun.shiftOf(run.driftAt(start + LANES - 1));
        int lowest = Math.min(firstShift, lastShift);
        int highest = Math.max(firstShift, lastShift);
        FloatVector time = FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0).add((float) start);
        FloatVector drift = FloatVector.broadcast(FLOATS, run.drift3)
                .fma(time, FloatVector.broadcast(FLOATS, run.drift2))
                .fma(time, FloatVector.broadcast(FLOATS, run.drift1))
                .fma(time, FloatVector.broadcast(FLOATS, run.drift0));
        FloatVector heard = FloatVector.zero(FLOATS);
        float edge = Float.NEGATIVE_INFINITY;
        for (int shift = lowest; shift <= highest; shift++) {
            FloatVector x = drift.sub((float) shift);
            int constant = run.ringAt(shift) + ((run.frameAt(shift) + start) & run.ringMask);
            FloatVector value = FloatVector.fromArray(FLOATS, planes, constant + top);
            for (int at = constant + top - stride; at >= constant; at -= stride) {
                value = value.fma(x, FloatVector.fromArray(FLOATS, planes, at));
            }
            heard = heard.blend(value, x.compare(VectorOperators.GE, edge));
            edge = -0.5f;
        }
        FloatVector gain = FloatVector.broadcast(FLOATS, run.gain3)
                .fma(time, FloatVector.broadcast(FLOATS, run.gain2))
                .fma(time, FloatVector.broadcast(FLOATS, run.gain1))
                .fma(time, FloatVector.broadcast(FLOATS, run.gain0));
        FloatVector before = FloatVector.fromArray(FLOATS, out, offset + start);
        before.blend(heard.fma(gain, before), time.compare(VectorOperators.GE, (float) done))
                .intoArray(out, offset + start);
    }
}
