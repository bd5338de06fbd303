package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayBlock.ROW;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import dev.varispeed.math.Cubic;
import jdk.incubator.vector.FloatVector;

/**
 * The delay line's usual case, in which one segment's polynomial serves a group of one or two vectors.
 *
 * <p>These loops are bound by their unaligned loads and their number of instructions. So the positions and the gain advance by forward differences,
 * and the polynomial is summed in pairs of terms (Estrin's scheme). Each vector is spelt out, because Java 17 boxes a
 * vector that crosses a call, and does not unroll so long a loop.
 */
@SuppressWarnings({"cast", "IntLiteralCast"}) // The other precision is generated from the same text.
final class FloatVectorDelayGroups {
    /** The samples in the state that {@link #prepare} hands to a loop. */
    static final int STATE_LENGTH = 10 * LANES;

    /** The most terms that these loops take. */
    static final int MAX_TERMS = 14;

    /** A position's mantissa in the middle of its segment. */
    static final float CENTRE = (float) 1.5;

    /**
     * A vector each of: the lane's number n; the first difference of n squared, from one vector to the next; that of n
     * cubed; and the second difference of n cubed.
     */
    static final float[] LANE_POWERS = lanePowers();

    private FloatVectorDelayGroups() {}

    private static float[] lanePowers() {
        float[] values = new float[4 * LANES];
        for (int n = 0; n < LANES; n++) {
            values[n] = n;
            values[LANES + n] = LANES * (2 * n + LANES);
            values[2 * LANES + n] = LANES * (3 * n * (n + LANES) + LANES * LANES);
            values[3 * LANES + n] = 6 * LANES * LANES * (n + LANES);
        }
        return values;
    }

    /**
     * Stores a vector each of: the spread of a group's first lanes about its middle, with two differences from group to
     * group; the three differences of the drift from vector to vector; and the gain with its three.
     */
    static void prepare(DelayBlock block, int groupFrames, float[] state) {
        block.startGroups(groupFrames);
        FloatVector lane = FloatVector.fromArray(SPECIES, LANE_POWERS, 0);
        FloatVector ofSquare = FloatVector.fromArray(SPECIES, LANE_POWERS, LANES);
        FloatVector ofCube = FloatVector.fromArray(SPECIES, LANE_POWERS, 2 * LANES);
        FloatVector ofCubeAgain = FloatVector.fromArray(SPECIES, LANE_POWERS, 3 * LANES);

        Cubic drift = block.drift;
        FloatVector c1 = FloatVector.broadcast(SPECIES, (float) drift.linear());
        FloatVector c2 = FloatVector.broadcast(SPECIES, (float) drift.quadratic());
        FloatVector c3 = FloatVector.broadcast(SPECIES, (float) drift.cubic());
        FloatVector group = FloatVector.broadcast(SPECIES, (float) groupFrames);
        FloatVector middle = group.sub((float) 1).mul((float) 0.5);
        FloatVector distance = lane.sub(middle);
        FloatVector sum = lane.add(middle);
        // A cubic's difference between two times is their distance times a quadratic in them.
        c3.fma(sum.fma(lane, middle.mul(middle)), c2.fma(sum, c1)).mul(distance).intoArray(state, 0);
        FloatVector perGroup = distance.mul(group);
        c3.fma(sum.add(group).mul((float) 3), c2.add(c2)).mul(perGroup).intoArray(state, LANES);
        c3.mul(group).mul((float) 6).mul(perGroup).intoArray(state, 2 * LANES);
        c3.fma(ofCube, c2.fma(ofSquare, c1.mul((float) LANES))).intoArray(state, 3 * LANES);
        c3.fma(ofCubeAgain, c2.mul((float) (2 * LANES * LANES))).intoArray(state, 4 * LANES);
        c3.mul((float) (6 * LANES * LANES * LANES)).intoArray(state, 5 * LANES);

        Cubic gain = block.gain;
        FloatVector g1 = FloatVector.broadcast(SPECIES, (float) gain.linear());
        FloatVector g2 = FloatVector.broadcast(SPECIES, (float) gain.quadratic());
        FloatVector g3 = FloatVector.broadcast(SPECIES, (float) gain.cubic());
        g3.fma(lane, g2).fma(lane, g1).mul(lane).add((float) gain.constant()).intoArray(state, 6 * LANES);
        g3.fma(ofCube, g2.fma(ofSquare, g1.mul((float) LANES))).intoArray(state, 7 * LANES);
        g3.fma(ofCubeAgain, g2.mul((float) (2 * LANES * LANES))).intoArray(state, 8 * LANES);
        g3.mul((float) (6 * LANES * LANES * LANES)).intoArray(state, 9 * LANES);
    }

    /** One vector to a group, for readers that are too steep for two. */
    static void addSingles(float[] pages, DelayBlock block, float[] state, float[] out, int from, int to) {
        FloatVector spread = FloatVector.fromArray(SPECIES, state, 0);
        FloatVector spread1 = FloatVector.fromArray(SPECIES, state, LANES);
        FloatVector spread2 = FloatVector.fromArray(SPECIES, state, 2 * LANES);
        FloatVector gain = FloatVector.fromArray(SPECIES, state, 6 * LANES);
        FloatVector gain1 = FloatVector.fromArray(SPECIES, state, 7 * LANES);
        FloatVector gain2 = FloatVector.fromArray(SPECIES, state, 8 * LANES);
        FloatVector gain3 = FloatVector.fromArray(SPECIES, state, 9 * LANES);
        long position = block.position;
        long step = block.step;
        long stepChange = block.stepChange;
        int terms = block.terms;
        for (int n = from; n < to; n += LANES) {
            int at = block.indexAt(position);
            FloatVector x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(position))
                    .sub(CENTRE)
                    .add(spread);
            FloatVector square = x.mul(x);
            FloatVector sum = x.fma(
                    FloatVector.fromArray(SPECIES, pages, at + 7 * ROW),
                    FloatVector.fromArray(SPECIES, pages, at + 6 * ROW));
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
            gain = gain.add(gain1);
            gain1 = gain1.add(gain2);
            gain2 = gain2.add(gain3);
            spread = spread.add(spread1);
            spread1 = spread1.add(spread2);
            position += step;
            step += stepChange;
            stepChange += block.thirdDifference;
        }
    }

    /** Groups of two vectors. */
    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void addPairs(float[] pages, DelayBlock block, float[] state, float[] out, int from, int to) {
        FloatVector spread = FloatVector.fromArray(SPECIES, state, 0);
        FloatVector spread1 = FloatVector.fromArray(SPECIES, state, LANES);
        FloatVector spread2 = FloatVector.fromArray(SPECIES, state, 2 * LANES);
        FloatVector x1 = FloatVector.fromArray(SPECIES, state, 3 * LANES);
        FloatVector x2 = FloatVector.fromArray(SPECIES, state, 4 * LANES);
        FloatVector x3 = FloatVector.fromArray(SPECIES, state, 5 * LANES);
        FloatVector gain = FloatVector.fromArray(SPECIES, state, 6 * LANES);
        FloatVector gain1 = FloatVector.fromArray(SPECIES, state, 7 * LANES);
        FloatVector gain2 = FloatVector.fromArray(SPECIES, state, 8 * LANES);
        FloatVector gain3 = FloatVector.fromArray(SPECIES, state, 9 * LANES);
        long position = block.position;
        long step = block.step;
        long stepChange = block.stepChange;
        int terms = block.terms;
        for (int n = from; n < to; n += 2 * LANES) {
            int at = block.indexAt(position);
            FloatVector x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(position))
                    .sub(CENTRE)
                    .add(spread);
            FloatVector square = x.mul(x);
            FloatVector sum = x.fma(
                    FloatVector.fromArray(SPECIES, pages, at + 7 * ROW),
                    FloatVector.fromArray(SPECIES, pages, at + 6 * ROW));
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
            x = x.add(x1);
            x1 = x1.add(x2);
            x2 = x2.add(x3);
            gain = gain.add(gain1);
            gain1 = gain1.add(gain2);
            gain2 = gain2.add(gain3);
            square = x.mul(x);
            sum = x.fma(
                    FloatVector.fromArray(SPECIES, pages, at + 7 * ROW + LANES),
                    FloatVector.fromArray(SPECIES, pages, at + 6 * ROW + LANES));
            if (terms > 8) {
                FloatVector high = x.fma(
                        FloatVector.fromArray(SPECIES, pages, at + 9 * ROW + LANES),
                        FloatVector.fromArray(SPECIES, pages, at + 8 * ROW + LANES));
                if (terms > 10) {
                    FloatVector higher = x.fma(
                            FloatVector.fromArray(SPECIES, pages, at + 11 * ROW + LANES),
                            FloatVector.fromArray(SPECIES, pages, at + 10 * ROW + LANES));
                    if (terms > 12) {
                        higher = x.fma(
                                        FloatVector.fromArray(SPECIES, pages, at + 13 * ROW + LANES),
                                        FloatVector.fromArray(SPECIES, pages, at + 12 * ROW + LANES))
                                .fma(square, higher);
                    }
                    high = higher.fma(square, high);
                }
                sum = high.fma(square, sum);
            }
            sum.fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + 5 * ROW + LANES),
                                    FloatVector.fromArray(SPECIES, pages, at + 4 * ROW + LANES)))
                    .fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + 3 * ROW + LANES),
                                    FloatVector.fromArray(SPECIES, pages, at + 2 * ROW + LANES)))
                    .fma(
                            square,
                            x.fma(
                                    FloatVector.fromArray(SPECIES, pages, at + ROW + LANES),
                                    FloatVector.fromArray(SPECIES, pages, at + LANES)))
                    .fma(gain, FloatVector.fromArray(SPECIES, out, n + LANES))
                    .intoArray(out, n + LANES);
            x1 = x1.add(x2);
            x2 = x2.add(x3);
            gain = gain.add(gain1);
            gain1 = gain1.add(gain2);
            gain2 = gain2.add(gain3);
            spread = spread.add(spread1);
            spread1 = spread1.add(spread2);
            position += step;
            step += stepChange;
            stepChange += block.thirdDifference;
        }
    }
}
