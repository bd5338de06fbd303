package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayBlock.PAGE;
import static dev.varispeed.kernel.DelayBlock.ROW;
import static dev.varispeed.kernel.FixedPoint.UNIT;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import dev.varispeed.math.Cubic;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The delay line's float loops on the Vector API. A vector holds consecutive outputs of one reader.
 *
 * <p>A mispredicted branch costs as much as several vectors, so nothing here branches on where the delay crosses into
 * the next segment. The position of the middle of a vector, or of a group of them, advances in fixed point. Its whole part
 * picks one segment for all the lanes, which then differ from its fraction by a small quadratic in time.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatVectorDelay implements DelayKernels<float[]> {
    private static final double MIDDLE = (LANES - 1) / 2.0;

    /** In segments a frame. Beyond it most lanes lie in different segments, and the scalar loop does less work. */
    private static final double MAX_SLOPE = 0.75;

    /** A vector of zeros and then one of ones, from which a vector can be loaded that starts with any number of zeros. */
    private static final float[] STEP = new float[2 * LANES];

    static {
        Arrays.fill(STEP, LANES, 2 * LANES, 1);
    }

    private final float[] state = new float[FloatVectorDelayGroups.STATE_LENGTH];

    @Override
    public int groupFrames() {
        return LANES;
    }

    @Override
    public SampleArrays<float[]> arrays() {
        return new FloatArrays();
    }

    @Override
    public void correlate(
            float[] firstTaps, float[] secondTaps, float[] in, float[] first, float[] second, int frames) {
        Operators.mixKinds();
        for (int n = 0; n < frames; n += 4 * LANES) {
            correlateFourVectors(firstTaps, secondTaps, in, first, second, n);
        }
    }

    private static void correlateFourVectors(
            float[] firstTaps, float[] secondTaps, float[] in, float[] first, float[] second, int n) {
        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector a1 = FloatVector.zero(SPECIES);
        FloatVector a2 = FloatVector.zero(SPECIES);
        FloatVector a3 = FloatVector.zero(SPECIES);
        FloatVector b0 = FloatVector.zero(SPECIES);
        FloatVector b1 = FloatVector.zero(SPECIES);
        FloatVector b2 = FloatVector.zero(SPECIES);
        FloatVector b3 = FloatVector.zero(SPECIES);
        for (int i = 0; i < firstTaps.length; i++) {
            FloatVector a = FloatVector.broadcast(SPECIES, firstTaps[i]);
            FloatVector b = FloatVector.broadcast(SPECIES, secondTaps[i]);
            FloatVector x = FloatVector.fromArray(SPECIES, in, n + i);
            a0 = x.fma(a, a0);
            b0 = x.fma(b, b0);
            x = FloatVector.fromArray(SPECIES, in, n + i + LANES);
            a1 = x.fma(a, a1);
            b1 = x.fma(b, b1);
            x = FloatVector.fromArray(SPECIES, in, n + i + 2 * LANES);
            a2 = x.fma(a, a2);
            b2 = x.fma(b, b2);
            x = FloatVector.fromArray(SPECIES, in, n + i + 3 * LANES);
            a3 = x.fma(a, a3);
            b3 = x.fma(b, b3);
        }
        a0.intoArray(first, n);
        a1.intoArray(first, n + LANES);
        a2.intoArray(first, n + 2 * LANES);
        a3.intoArray(first, n + 3 * LANES);
        b0.intoArray(second, n);
        b1.intoArray(second, n + LANES);
        b2.intoArray(second, n + 2 * LANES);
        b3.intoArray(second, n + 3 * LANES);
    }

    @Override
    public void mix(float[] pages, DelayBlock block, float[] out, int offset, int frames) {
        int done = 0;
        if (block.phases == 1 && block.maxSlope <= MAX_SLOPE && block.terms <= FloatVectorDelayGroups.MAX_TERMS) {
            if (frames >= 2 * LANES && block.fitsOneSegment(2 * LANES)) {
                done = frames & -(2 * LANES);
                FloatVectorDelayGroups.prepare(block, 2 * LANES, state);
                FloatVectorDelayGroups.addPairs(pages, block, state, out, offset, offset + done);
            } else if (frames >= LANES && block.fitsOneSegment(LANES)) {
                done = frames & -LANES;
                FloatVectorDelayGroups.prepare(block, LANES, state);
                FloatVectorDelayGroups.addSingles(pages, block, state, out, offset, offset + done);
            }
        }
        if (done < frames) {
            addVectors(pages, block, out, offset, done, frames);
        }
    }

    /** Adds the rest of a block, one vector at a time. */
    private static void addVectors(float[] pages, DelayBlock block, float[] out, int offset, int from, int frames) {
        block.advance(from);
        // Java 17 boxes a blend of two lanes.
        if (frames < LANES || block.maxSlope > MAX_SLOPE || LANES == 2) {
            FloatScalarDelay.mixEach(pages, block, out, offset + from, frames - from);
            return;
        }
        double excess = Math.max(0, block.maxSlope * MIDDLE - block.extrapolation);
        int whole = (frames - from) & -LANES;
        for (int pass = 0; whole > 0 && pass < 2 * excess + 1; pass++) {
            addLanesInSegment(pages, block, out, offset + from, whole, 0, excess, pass);
        }
        // A last, partial vector is moved back to end with the block, and leaves out the lanes that are done.
        int done = from + whole + LANES - frames;
        block.advance(frames - LANES - from);
        for (int pass = 0; done < LANES && pass < 2 * excess + 1; pass++) {
            addLanesInSegment(pages, block, out, offset + frames - LANES, LANES, done, excess, pass);
        }
    }

    /**
     * A vector touches several segments, so each pass adds the lanes that lie in one. The first is the segment that holds
     * the middle less {@code excess}.
     */
    private static void addLanesInSegment(
            float[] pages, DelayBlock block, float[] out, int offset, int frames, int done, double excess, int pass) {
        Cubic drift = block.drift;
        double linear = drift.linearAt(MIDDLE);
        double quadratic = drift.quadraticAt(MIDDLE);
        double cubic = drift.cubic();
        double start = drift.at(MIDDLE) - excess;
        double first = Math.rint(start);
        int phases = block.phases;
        // Counted from a page earlier, a segment is never negative, and a multiplication can divide it.
        int frame = block.frame + Math.floorDiv((int) first, phases) - PAGE;
        int firstSegment = Math.floorMod((int) first, phases) + PAGE * phases + pass;
        long perPhase = (1L << Integer.SIZE) / phases + 1;
        long position = (long) ((start - first + 0.5) * UNIT);
        long step = (long) ((linear + LANES * (quadratic + LANES * cubic)) * (LANES * UNIT));
        long stepChange = (long) ((quadratic + 3 * LANES * cubic) * (2 * LANES * LANES * UNIT));
        long thirdDifference = (long) (cubic * (6 * LANES * LANES * LANES * UNIT));

        FloatVector time = FloatVector.fromArray(SPECIES, FloatVectorDelayGroups.LANE_POWERS, 0)
                .sub((float) MIDDLE);
        FloatVector lane2 = time.mul((float) (3 * cubic));
        FloatVector lane1 =
                time.mul((float) (-3 * cubic)).add((float) (2 * quadratic)).mul(time);
        FloatVector lane0 = time.mul((float) cubic)
                .sub((float) quadratic)
                .fma(time, FloatVector.broadcast(SPECIES, (float) linear))
                .fma(time, FloatVector.broadcast(SPECIES, (float) excess));
        FloatVector kept = FloatVector.fromArray(SPECIES, STEP, LANES - done);
        FloatVector gain0 = kept.mul((float) block.gain.at(MIDDLE));
        FloatVector gain1 = kept.mul((float) block.gain.linearAt(MIDDLE));
        FloatVector gain2 = kept.mul((float) block.gain.quadraticAt(MIDDLE));
        FloatVector gain3 = kept.mul((float) block.gain.cubic());
        float lowEdge = pass == 0 ? Float.NEGATIVE_INFINITY : (float) (pass - 0.5);
        float highEdge = pass >= 2 * excess ? Float.POSITIVE_INFINITY : (float) (pass + 0.5);
        int top = (block.terms - 1) * ROW;
        for (int n = offset; n < offset + frames; n += LANES) {
            int segment = firstSegment + FixedPoint.whole(position);
            int whole = (int) ((segment * perPhase) >> Integer.SIZE);
            int at = block.indexOf(frame + whole, segment - whole * phases);
            // Every pass compares this same number with its edges, so that no rounding gives a lane to two.
            FloatVector fromFirst = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(position))
                    .sub(FloatVectorDelayGroups.CENTRE)
                    .add(lane2.fma(time, lane1).fma(time, lane0));
            FloatVector x = fromFirst.sub((float) pass);
            FloatVector high = FloatVector.fromArray(SPECIES, pages, at + top);
            for (int row = top - ROW; row > 5 * ROW; row -= ROW) {
                high = high.fma(x, FloatVector.fromArray(SPECIES, pages, at + row));
            }
            FloatVector before = FloatVector.fromArray(SPECIES, out, n);
            high.fma(x, FloatVector.fromArray(SPECIES, pages, at + 5 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, pages, at + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, pages, at + 3 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, pages, at + 2 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, pages, at + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, pages, at))
                    .fma(gain3.fma(time, gain2).fma(time, gain1).fma(time, gain0), before)
                    .blend(before, fromFirst.compare(VectorOperators.LT, lowEdge))
                    .blend(before, fromFirst.compare(VectorOperators.GE, highEdge))
                    .intoArray(out, n);
            time = time.add((float) LANES);
            frame += LANES;
            position += step;
            step += stepChange;
            stepChange += thirdDifference;
        }
    }
}
