package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayBlock.MIN_TERMS;
import static dev.varispeed.kernel.DelayBlock.PAGE;
import static dev.varispeed.kernel.DelayBlock.ROW;
import static dev.varispeed.kernel.FixedPoint.FRACTION_BITS;
import static dev.varispeed.kernel.FixedPoint.UNIT;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import dev.varispeed.math.Cubic;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The delay line's float loops on the Vector API. A vector holds consecutive outputs of one reader.
 *
 * <p>A mispredicted branch costs as much as several vectors, so nothing here branches on where the delay crosses into
 * the next segment. The position of a vector's middle advances in fixed point, by forward differences. Its whole part
 * picks one segment for all the lanes, which then differ from its fraction by a small quadratic in time. The loops spell
 * Horner's rule out, because Java 17 boxes a vector that crosses a call.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatVectorDelay implements DelayKernels<float[]> {
    private static final double MIDDLE = (LANES - 1) / 2.0;

    /** A position's mantissa in the middle of its segment. */
    private static final float CENTRE = (float) 1.5;

    /** In segments a frame. Beyond it most lanes lie in different segments, and the scalar loop does less work. */
    private static final double MAX_SLOPE = 0.75;

    /** In segments a frame. A steeper reader changes segment so often that a branch for each change costs too much. */
    private static final double MAX_RUN_SLOPE = 0.008;

    private static final int MAX_RUN_TERMS = 14;

    /**
     * A vector each of: the lane's number n; zeros; ones; the first difference of n squared, from one vector to the next;
     * that of n cubed; and the second difference of n cubed.
     */
    private static final float[] CONSTANTS = constants();

    private static float[] constants() {
        float[] values = new float[6 * LANES];
        for (int n = 0; n < LANES; n++) {
            values[n] = n;
            values[2 * LANES + n] = 1;
            values[3 * LANES + n] = LANES * (2 * n + LANES);
            values[4 * LANES + n] = LANES * (3 * n * (n + LANES) + LANES * LANES);
            values[5 * LANES + n] = 6 * LANES * LANES * (n + LANES);
        }
        return values;
    }

    @Override
    public int lanes() {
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
        FloatVector a0 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector a1 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector a2 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector a3 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector b0 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector b1 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector b2 = FloatVector.broadcast(SPECIES, (float) 0);
        FloatVector b3 = FloatVector.broadcast(SPECIES, (float) 0);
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
        double excess = block.maxSlope * MIDDLE - block.extrapolation;
        boolean simple = excess <= 0 && block.terms <= MAX_RUN_TERMS;
        // Java 17 boxes a blend of two lanes.
        if (frames < LANES || block.maxSlope > MAX_SLOPE || (!simple && LANES == 2)) {
            FloatScalarDelay.mixEach(pages, block, out, offset, frames);
            return;
        }
        int whole = frames & -LANES;
        add(pages, block, out, offset, whole, 0, simple, excess);
        if (whole < frames) {
            // A last, partial vector is moved back to end with the block, and leaves out the lanes that are done.
            block.advance(frames - LANES);
            add(pages, block, out, offset + frames - LANES, LANES, whole + LANES - frames, simple, excess);
        }
    }

    private static void add(
            float[] pages,
            DelayBlock block,
            float[] out,
            int offset,
            int frames,
            int done,
            boolean simple,
            double excess) {
        if (simple && block.phases == 1 && (block.maxSlope >= MAX_RUN_SLOPE || frames == LANES)) {
            addVectors(pages, block, out, offset, frames, done);
        } else if (simple) {
            addRuns(pages, block, out, offset, frames, done);
        } else {
            for (int pass = 0; pass < 2 * Math.max(excess, 0) + 1; pass++) {
                addLanesInSegment(pages, block, out, offset, frames, done, Math.max(excess, 0), pass);
            }
        }
    }

    /**
     * The usual case, in which one segment's polynomial serves a run of whole vectors. The position and the gain advance
     * by forward differences, and the polynomial is summed in pairs of terms (Estrin's scheme): both take the fewest
     * instructions.
     */
    private static void addRuns(float[] pages, DelayBlock block, float[] out, int offset, int frames, int done) {
        int runs = block.planRuns(frames, LANES);
        FloatVector lane = FloatVector.fromArray(SPECIES, CONSTANTS, 0);
        FloatVector ofSquare = FloatVector.fromArray(SPECIES, CONSTANTS, 3 * LANES);
        FloatVector ofCube = FloatVector.fromArray(SPECIES, CONSTANTS, 4 * LANES);
        FloatVector ofCubeAgain = FloatVector.fromArray(SPECIES, CONSTANTS, 5 * LANES);

        Cubic drift = block.drift;
        FloatVector c1 = FloatVector.broadcast(SPECIES, (float) drift.linear());
        FloatVector c2 = FloatVector.broadcast(SPECIES, (float) drift.quadratic());
        FloatVector c3 = FloatVector.broadcast(SPECIES, (float) drift.cubic());
        FloatVector x = c3.fma(lane, c2).fma(lane, c1).mul(lane);
        // The constant part of the step is kept apart, since it would round away the small changes to the rest.
        FloatVector step = c1.mul((float) LANES);
        FloatVector x1 = c3.fma(ofCube, c2.mul(ofSquare));
        FloatVector x2 = c3.fma(ofCubeAgain, c2.mul((float) (2 * LANES * LANES)));
        FloatVector x3 = c3.mul((float) (6 * LANES * LANES * LANES));

        Cubic gains = block.gain;
        FloatVector g1 = FloatVector.broadcast(SPECIES, (float) gains.linear());
        FloatVector g2 = FloatVector.broadcast(SPECIES, (float) gains.quadratic());
        FloatVector g3 = FloatVector.broadcast(SPECIES, (float) gains.cubic());
        FloatVector gain = g3.fma(lane, g2)
                .fma(lane, g1)
                .fma(lane, FloatVector.broadcast(SPECIES, (float) gains.constant()))
                .mul(FloatVector.fromArray(SPECIES, CONSTANTS, 2 * LANES - done));
        FloatVector gain1 = g3.fma(ofCube, g2.fma(ofSquare, g1.mul((float) LANES)));
        FloatVector gain2 = g3.fma(ofCubeAgain, g2.mul((float) (2 * LANES * LANES)));
        FloatVector gain3 = g3.mul((float) (6 * LANES * LANES * LANES));

        int terms = block.terms;
        int n = offset;
        for (int run = 0; run < runs; run++) {
            x = x.add((float) block.runShifts[run]);
            int end = offset + block.runEnds[run];
            int at = block.runIndexes[run] - n;
            do {
                FloatVector square = x.mul(x);
                FloatVector sum = FloatVector.fromArray(SPECIES, pages, n + at + 6 * ROW);
                if (terms > 7) {
                    sum = x.fma(FloatVector.fromArray(SPECIES, pages, n + at + 7 * ROW), sum);
                    if (terms > 8) {
                        FloatVector high = x.fma(
                                FloatVector.fromArray(SPECIES, pages, n + at + 9 * ROW),
                                FloatVector.fromArray(SPECIES, pages, n + at + 8 * ROW));
                        if (terms > 10) {
                            FloatVector higher = x.fma(
                                    FloatVector.fromArray(SPECIES, pages, n + at + 11 * ROW),
                                    FloatVector.fromArray(SPECIES, pages, n + at + 10 * ROW));
                            if (terms > 12) {
                                higher = x.fma(
                                                FloatVector.fromArray(SPECIES, pages, n + at + 13 * ROW),
                                                FloatVector.fromArray(SPECIES, pages, n + at + 12 * ROW))
                                        .fma(square, higher);
                            }
                            high = higher.fma(square, high);
                        }
                        sum = high.fma(square, sum);
                    }
                }
                sum.fma(
                                square,
                                x.fma(
                                        FloatVector.fromArray(SPECIES, pages, n + at + 5 * ROW),
                                        FloatVector.fromArray(SPECIES, pages, n + at + 4 * ROW)))
                        .fma(
                                square,
                                x.fma(
                                        FloatVector.fromArray(SPECIES, pages, n + at + 3 * ROW),
                                        FloatVector.fromArray(SPECIES, pages, n + at + 2 * ROW)))
                        .fma(
                                square,
                                x.fma(
                                        FloatVector.fromArray(SPECIES, pages, n + at + ROW),
                                        FloatVector.fromArray(SPECIES, pages, n + at)))
                        .fma(gain, FloatVector.fromArray(SPECIES, out, n))
                        .intoArray(out, n);
                x = x.add(step.add(x1));
                x1 = x1.add(x2);
                x2 = x2.add(x3);
                gain = gain.add(gain1);
                gain1 = gain1.add(gain2);
                gain2 = gain2.add(gain3);
                n += LANES;
            } while (n < end);
        }
    }

    private static void addVectors(float[] pages, DelayBlock block, float[] out, int offset, int frames, int done) {
        Cubic drift = block.drift;
        double start = drift.at(MIDDLE) + 0.5;
        double segment = Math.floor(start);
        int frame = block.frame + (int) segment;
        int page = block.indexOf(frame & -PAGE, 0);
        int toNextPage = block.indexOf((frame & -PAGE) + PAGE, 0) - page - PAGE;
        long position = ((long) (frame & (PAGE - 1)) << FRACTION_BITS) + (long) ((start - segment) * UNIT);
        long step = (long) ((1
                        + drift.linear()
                        + (2 * MIDDLE + LANES) * drift.quadratic()
                        + (3 * MIDDLE * (MIDDLE + LANES) + LANES * LANES) * drift.cubic())
                * (LANES * UNIT));
        long stepChange =
                (long) ((drift.quadratic() + 3 * (MIDDLE + LANES) * drift.cubic()) * (2 * LANES * LANES * UNIT));
        long thirdDifference = (long) (drift.cubic() * (6 * LANES * LANES * LANES * UNIT));

        FloatVector lane = FloatVector.fromArray(SPECIES, CONSTANTS, 0);
        FloatVector ofSquare = FloatVector.fromArray(SPECIES, CONSTANTS, 3 * LANES);
        FloatVector ofCube = FloatVector.fromArray(SPECIES, CONSTANTS, 4 * LANES);
        FloatVector ofCubeAgain = FloatVector.fromArray(SPECIES, CONSTANTS, 5 * LANES);
        FloatVector c3 = FloatVector.broadcast(SPECIES, (float) drift.cubic());
        FloatVector c2 = FloatVector.broadcast(SPECIES, (float) drift.quadraticAt(MIDDLE));
        FloatVector u = lane.sub((float) MIDDLE);
        FloatVector spread = c3.fma(u, c2)
                .fma(u, FloatVector.broadcast(SPECIES, (float) drift.linearAt(MIDDLE)))
                .mul(u);
        FloatVector spread1 = c3.fma(u.add((float) LANES).mul((float) (3 * LANES)), c2.mul((float) (2 * LANES)))
                .mul(u);
        FloatVector spread2 = c3.mul((float) (6 * LANES * LANES)).mul(u);
        FloatVector centre = FloatVector.broadcast(SPECIES, CENTRE);
        Cubic gains = block.gain;
        FloatVector g1 = FloatVector.broadcast(SPECIES, (float) gains.linear());
        FloatVector g2 = FloatVector.broadcast(SPECIES, (float) gains.quadratic());
        FloatVector g3 = FloatVector.broadcast(SPECIES, (float) gains.cubic());
        FloatVector gain = g3.fma(lane, g2)
                .fma(lane, g1)
                .fma(lane, FloatVector.broadcast(SPECIES, (float) gains.constant()))
                .mul(FloatVector.fromArray(SPECIES, CONSTANTS, 2 * LANES - done));
        FloatVector gain1 = g3.fma(ofCube, g2.fma(ofSquare, g1.mul((float) LANES)));
        FloatVector gain2 = g3.fma(ofCubeAgain, g2.mul((float) (2 * LANES * LANES)));
        FloatVector gain3 = g3.mul((float) (6 * LANES * LANES * LANES));

        int terms = block.terms;
        for (int n = offset; n < offset + frames; n += LANES) {
            int place = FixedPoint.whole(position);
            int at = page + place + (place >> DelayBlock.PAGE_BITS) * toNextPage;
            FloatVector x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(position))
                    .sub(centre)
                    .add(spread);
            FloatVector square = x.mul(x);
            FloatVector sum = FloatVector.fromArray(SPECIES, pages, at + 6 * ROW);
            if (terms > 7) {
                sum = x.fma(FloatVector.fromArray(SPECIES, pages, at + 7 * ROW), sum);
                if (terms > 8) {
                    FloatVector high = x.fma(
                            FloatVector.fromArray(SPECIES, pages, at + 9 * ROW),
                            FloatVector.fromArray(SPECIES, pages, at + 8 * ROW));
                    if (terms > 10) {
                        FloatVector higher = x.fma(
                                FloatVector.fromArray(SPECIES, pages, at + 11 * ROW),
                                FloatVector.fromArray(SPECIES, pages, at + 10 * ROW));
                        if (terms > 12) {
                            higher = x.fma(
                                            FloatVector.fromArray(SPECIES, pages, at + 13 * ROW),
                                            FloatVector.fromArray(SPECIES, pages, at + 12 * ROW))
                                    .fma(square, higher);
                        }
                        high = higher.fma(square, high);
                    }
                    sum = high.fma(square, sum);
                }
            }
            sum.fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + 5 * ROW),
                                    FloatVector.fromArray(SPECIES, pages, at + 4 * ROW)))
                    .fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + 3 * ROW),
                                    FloatVector.fromArray(SPECIES, pages, at + 2 * ROW)))
                    .fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + ROW),
                                    FloatVector.fromArray(SPECIES, pages, at)))
                    .fma(gain, FloatVector.fromArray(SPECIES, out, n))
                    .intoArray(out, n);

            spread = spread.add(spread1);
            spread1 = spread1.add(spread2);
            gain = gain.add(gain1);
            gain1 = gain1.add(gain2);
            gain2 = gain2.add(gain3);
            position += step;
            step += stepChange;
            stepChange += thirdDifference;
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

        FloatVector time = FloatVector.fromArray(SPECIES, CONSTANTS, 0).sub((float) MIDDLE);
        FloatVector lane2 = time.mul((float) (3 * cubic));
        FloatVector lane1 =
                time.mul((float) (-3 * cubic)).add((float) (2 * quadratic)).mul(time);
        FloatVector lane0 = time.mul((float) cubic)
                .sub((float) quadratic)
                .fma(time, FloatVector.broadcast(SPECIES, (float) linear))
                .fma(time, FloatVector.broadcast(SPECIES, (float) excess));
        FloatVector kept = FloatVector.fromArray(SPECIES, CONSTANTS, 2 * LANES - done);
        FloatVector gain0 = kept.mul((float) block.gain.at(MIDDLE));
        FloatVector gain1 = kept.mul((float) block.gain.linearAt(MIDDLE));
        FloatVector gain2 = kept.mul((float) block.gain.quadraticAt(MIDDLE));
        FloatVector gain3 = kept.mul((float) block.gain.cubic());
        float lowEdge = pass == 0 ? Float.NEGATIVE_INFINITY : (float) (pass - 0.5);
        float highEdge = pass >= 2 * excess ? Float.POSITIVE_INFINITY : (float) (pass + 0.5);
        int top = (block.terms - 1) * ROW;
        for (int n = offset; n < offset + frames; n += LANES) {
            int segment = firstSegment + FixedPoint.whole(position);
            int whole = (int) (segment * perPhase >> Integer.SIZE);
            int at = block.indexOf(frame + whole, segment - whole * phases);
            // Every pass compares this same number with its edges, so that no rounding gives a lane to two.
            FloatVector fromFirst = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(position))
                    .sub(CENTRE)
                    .add(lane2.fma(time, lane1).fma(time, lane0));
            FloatVector x = fromFirst.sub((float) pass);
            FloatVector high = FloatVector.fromArray(SPECIES, pages, at + top);
            for (int row = top - ROW; row >= (MIN_TERMS - 1) * ROW; row -= ROW) {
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
