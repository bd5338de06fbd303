package dev.varispeed.engine;

import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.plan.Placement;
import dev.varispeed.time.Track;
import dev.varispeed.time.TrackSegment;

/** A place on a track, in the terms of one stage: its outputs, and the samples of its input. */
final class TrackCursor {
    final TrackSegment segment = new TrackSegment();

    private final Track track;
    private final int inputExponent;
    private final double inputScale;
    private final double density;

    /** Its reciprocal where that is exact, which spares small blocks many divisions; otherwise zero. */
    private final double spacing;

    private final double maxStep;

    TrackCursor(Track track, Placement placement) {
        this.track = track;
        inputExponent = placement.inputExponent();
        inputScale = Math.scalb(1.0, inputExponent);
        density = placement.density();
        spacing = density == 1 || density == 2 ? 1 / density : 0;
        maxStep = track.maxStep();
    }

    /** Moves to an output, and returns the input sample at or before its position. */
    long moveTo(long output) {
        track.locate(toFrames((double) output), segment);
        return placeOf(output, 0);
    }

    /** The same sample, for an output of the current segment, in a signal at two to some power times the input's rate. */
    long placeOf(long output, int octaves) {
        return base(octaves)
                + (long) Math.floor(rest(octaves) + segment.offsetAfter(framesInto(output)) * scale(octaves));
    }

    private double scale(int octaves) {
        return octaves >= 0 ? inputScale * (1 << octaves) : inputScale / (1 << -octaves);
    }

    /** The first output that the current segment does not cover. */
    long segmentEnd() {
        return (long) Math.ceil(segment.end() * density);
    }

    /** The position of an output of the current segment, less {@code base(0)}. */
    double offsetOf(long output) {
        return rest(0) + segment.offsetAfter(framesInto(output)) * inputScale;
    }

    /** The input samples from an output of the current segment to the next. */
    double stepAt(long output) {
        return toFrames(Math.min(segment.stepAfter(framesInto(output)), maxStep) * inputScale);
    }

    /** Subtracts first, since a quotient far into the stream would be rounded coarsely. */
    private double framesInto(long output) {
        return toFrames((double) output - segment.anchor() * density);
    }

    private double toFrames(double outputs) {
        return spacing > 0 ? outputs * spacing : outputs / density;
    }

    /** The segment's whole position, rounded down, in a signal at two to some power times the input's rate. */
    long base(int octaves) {
        int exponent = inputExponent + octaves;
        return exponent >= 0 ? segment.whole() << exponent : segment.whole() >> -exponent;
    }

    /** What {@link #base} leaves over. */
    private double rest(int octaves) {
        int exponent = inputExponent + octaves;
        return exponent >= 0 ? 0 : (double) (segment.whole() & ((1L << -exponent) - 1)) / (1L << -exponent);
    }

    /**
     * Puts the positions of some outputs of the current segment into a batch, from its place {@code at} on.
     *
     * @param signal at two to the power {@code octaves} times the input's rate
     */
    void locate(
            long first,
            int count,
            SampleFifo<?> signal,
            int octaves,
            KernelShape kernel,
            ReadPositions<?> reads,
            int at) {
        segment.fill(
                (double) (first - at) - segment.anchor() * density, 1.0 / density, reads.positions, at, at + count);
        int base = signal.offsetOf(base(octaves)) - kernel.taps() + 1;
        reads.locate(
                scale(octaves),
                rest(octaves) + kernel.reach(),
                base,
                kernel.segments(),
                kernel.rowLength(),
                at,
                at + count);
    }

    /**
     * What it takes to find a position's first tap and its place in a table.
     *
     * @param reach the kernel's half length, in samples
     * @param rowLength from one segment's entries in the table to the next one's
     */
    record KernelShape(double reach, int taps, int segments, int rowLength) {}
}
