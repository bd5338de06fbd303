package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayRun.ROUNDER;
import static dev.varispeed.kernel.DelayRun.ROUNDER_BITS;
import static dev.varispeed.kernel.DelayRun.ROW;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * A reader of the delay line on the Vector API.
 *
 * <p>A mispredicted branch costs as much as several vectors, so nothing here branches on where the delay crosses into
 * the next segment. A pass looks up one segment for every vector and then evaluates them all. A slow reader needs one
 * pass; a faster one needs as many as a vector can touch segments, and each pass keeps its own lanes. The two loops
 * spell Horner's rule out, because JDK 17 boxes a vector that crosses a call.
 */
final class VectorDelayMix {
    private static final VectorSpecies<Float> FLOATS = FloatLanes.SPECIES;
    private static final int LANES = FLOATS.length();
    private static final float MIDDLE = (LANES - 1) / 2f;
    private static final float[] LANE_NUMBERS = laneNumbers();

    /** In segments a frame. Beyond it most lanes lie in different segments, and the scalar loop does less work. */
    private static final float STEEPEST_DRIFT = 0.75f;

    private VectorDelayMix() {}

    private static float[] laneNumbers() {
        float[] numbers = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            numbers[lane] = lane;
        }
        return numbers;
    }

    static void mix(DelayRun run, float[] out, int offset, int frames) {
        if (frames < LANES || run.steepest > STEEPEST_DRIFT) {
            ScalarDelayKernels.mixEach(run, out, offset, frames);
            return;
        }
        float excess = run.steepest * MIDDLE - run.overhang;
        int vectors = frames / LANES;
        if (excess <= 0) {
            locate(run, 0, vectors, 0, 0);
            addAllLanes(run, out, offset, vectors);
        } else {
            addInPasses(run, out, offset, 0, vectors, 0, excess);
        }
        if (vectors * LANES < frames) {
            // The last vector is moved back to end with the run, and leaves out the lanes that are done.
            addInPasses(run, out, offset, frames - LANES, 1, vectors * LANES, Math.max(excess, 0));
        }
    }

    private static void addInPasses(
            DelayRun run, float[] out, int offset, int from, int vectors, int done, float excess) {
        int last = excess == 0 ? 0 : (int) (2 * excess) + 1;
        for (int pass = 0; pass <= last; pass++) {
            locate(run, from, vectors, excess, pass);
            float lowEdge = pass == 0 ? Float.NEGATIVE_INFINITY : -0.5f;
            float highEdge = pass == last ? Float.POSITIVE_INFINITY : 0.5f;
            addLanesWithin(run, out, offset + from, vectors, from, done, lowEdge, highEdge);
        }
    }

    /** Finds, for each vector, the segment {@code pass} after the one that holds its middle less {@code excess}. */
    private static void locate(DelayRun run, int from, int vectors, float excess, int pass) {
        // Compiles to a jump table, which keeps this loop too long to inline.
        assert switch (LANES) {
            case -1, -5, -9, -13, -17, -21, -25, -29, -33, -37, -41, -45, -49 -> false;
            default -> true;
        };
        float perPhase = 1f / run.phases;
        for (int vector = 0; vector < vectors; vector += LANES) {
            FloatVector start =
                    FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0).mul(LANES).add((float) (from + vector * LANES));
            FloatVector time = start.add(MIDDLE);
            FloatVector shift = FloatVector.broadcast(FLOATS, run.drift3)
                    .fma(time, FloatVector.broadcast(FLOATS, run.drift2))
                    .fma(time, FloatVector.broadcast(FLOATS, run.drift1))
                    .fma(time, FloatVector.broadcast(FLOATS, run.drift0 - excess))
                    .add(ROUNDER)
                    .sub(ROUNDER - pass);
            shift.intoArray(run.shifts, vector);
            FloatVector whole =
                    shift.fma(perPhase, (run.phase + 0.5f) * perPhase - 0.5f).add(ROUNDER);
            // The round trip compiles to nothing. It keeps the resampler's casts back from being a surprise:
            // see Operators.
            IntVector place = whole.add(start)
                    .reinterpretAsInts()
                    .reinterpretAsFloats()
                    .reinterpretAsInts()
                    .add(run.frame - ROUNDER_BITS)
                    .and(run.ringMask);
            whole.sub(ROUNDER)
                    .fma(FloatVector.broadcast(FLOATS, (float) -run.phases), shift.add(ROUNDER + run.phase))
                    .reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .mul(run.terms * ROW)
                    .add(place.lanewise(VectorOperators.ASHR, DelayRun.PAGE_BITS)
                            .mul(run.pageLength))
                    .add(place.and(DelayRun.PAGE - 1))
                    .intoArray(run.indices, vector);
        }
    }

    private static void addAllLanes(DelayRun run, float[] out, int offset, int vectors) {
        float[] pages = run.pages;
        float[] shifts = run.shifts;
        int[] indices = run.indices;
        int top = (run.terms - 1) * ROW;
        FloatVector time = FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0);
        FloatVector drift0 = FloatVector.broadcast(FLOATS, run.drift0);
        FloatVector drift1 = FloatVector.broadcast(FLOATS, run.drift1);
        FloatVector drift2 = FloatVector.broadcast(FLOATS, run.drift2);
        FloatVector drift3 = FloatVector.broadcast(FLOATS, run.drift3);
        FloatVector gain0 = FloatVector.broadcast(FLOATS, run.gain0);
        FloatVector gain1 = FloatVector.broadcast(FLOATS, run.gain1);
        FloatVector gain2 = FloatVector.broadcast(FLOATS, run.gain2);
        FloatVector gain3 = FloatVector.broadcast(FLOATS, run.gain3);
        for (int vector = 0; vector < vectors; vector++) {
            FloatVector x = drift3.fma(time, drift2).fma(time, drift1).fma(time, drift0.sub(shifts[vector]));
            FloatVector gain = gain3.fma(time, gain2).fma(time, gain1).fma(time, gain0);
            int at = indices[vector];
            FloatVector high = FloatVector.fromArray(FLOATS, pages, at + top);
            for (int row = top - ROW; row >= 6 * ROW; row -= ROW) {
                high = high.fma(x, FloatVector.fromArray(FLOATS, pages, at + row));
            }
            high.fma(x, FloatVector.fromArray(FLOATS, pages, at + 5 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 4 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 3 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 2 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at))
                    .fma(gain, FloatVector.fromArray(FLOATS, out, offset + vector * LANES))
                    .intoArray(out, offset + vector * LANES);
            time = time.add(LANES);
        }
    }

    private static void addLanesWithin(
            DelayRun run, float[] out, int offset, int vectors, int from, int done, float lowEdge, float highEdge) {
        float[] pages = run.pages;
        float[] shifts = run.shifts;
        int[] indices = run.indices;
        int top = (run.terms - 1) * ROW;
        FloatVector time = FloatVector.fromArray(FLOATS, LANE_NUMBERS, 0).add((float) from);
        FloatVector drift0 = FloatVector.broadcast(FLOATS, run.drift0);
        FloatVector drift1 = FloatVector.broadcast(FLOATS, run.drift1);
        FloatVector drift2 = FloatVector.broadcast(FLOATS, run.drift2);
        FloatVector drift3 = FloatVector.broadcast(FLOATS, run.drift3);
        FloatVector gain0 = FloatVector.broadcast(FLOATS, run.gain0);
        FloatVector gain1 = FloatVector.broadcast(FLOATS, run.gain1);
        FloatVector gain2 = FloatVector.broadcast(FLOATS, run.gain2);
        FloatVector gain3 = FloatVector.broadcast(FLOATS, run.gain3);
        for (int vector = 0; vector < vectors; vector++) {
            FloatVector drift = drift3.fma(time, drift2).fma(time, drift1).fma(time, drift0);
            FloatVector shift = FloatVector.broadcast(FLOATS, shifts[vector]);
            FloatVector x = drift.sub(shift);
            FloatVector gain = gain3.fma(time, gain2).fma(time, gain1).fma(time, gain0);
            int at = indices[vector];
            FloatVector high = FloatVector.fromArray(FLOATS, pages, at + top);
            for (int row = top - ROW; row >= 6 * ROW; row -= ROW) {
                high = high.fma(x, FloatVector.fromArray(FLOATS, pages, at + row));
            }
            FloatVector before = FloatVector.fromArray(FLOATS, out, offset + vector * LANES);
            // The edges are compared with the drift, since x is rounded and could give a lane to two passes.
            high.fma(x, FloatVector.fromArray(FLOATS, pages, at + 5 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 4 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 3 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + 2 * ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at + ROW))
                    .fma(x, FloatVector.fromArray(FLOATS, pages, at))
                    .fma(gain, before)
                    .blend(before, drift.compare(VectorOperators.LT, shift.add(lowEdge)))
                    .blend(before, drift.compare(VectorOperators.GE, shift.add(highEdge)))
                    .blend(before, time.compare(VectorOperators.LT, (float) done))
                    .intoArray(out, offset + vector * LANES);
            time = time.add(LANES);
        }
    }
}
