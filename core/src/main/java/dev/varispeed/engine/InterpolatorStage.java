package dev.varispeed.engine;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.plan.Placement;
import dev.varispeed.plan.Stretch;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Track;
import dev.varispeed.time.TrackSegment;

/** Reads its input wherever a track says, with a polynomial kernel. */
final class InterpolatorStage<A> implements Stage<A> {
    private static final int BATCH = ReadPositions.CAPACITY;

    private final SampleKernels<A> kernels;
    private final PolynomialKernel kernel;
    private final PolynomialTable<A> table;
    private final Track track;
    private final Stretch stretch;
    private final int inputExponent;
    private final double inputScale;
    private final double density;

    /** The most input samples that an output needs after and before its place. */
    private final int ahead;

    private final int behind;
    // Outside these places there is only silence, which needs no input.
    private final long silentBefore;
    private long silentAfter = Long.MAX_VALUE;

    private final TrackSegment reading = new TrackSegment();
    private final TrackSegment predicting = new TrackSegment();
    private final TrackSegment releasing;
    private final ReadPositions<A> reads;
    private final A scratch;
    private final A weights;

    /** Each holds for one unbroken run within a segment; a gap in the source counts as before the start. */
    private enum Reading {
        BEFORE_START,
        PLAIN,
        STRETCHED,
        PAST_END
    }

    InterpolatorStage(
            SampleKernels<A> kernels,
            PolynomialKernel kernel,
            PolynomialTable<A> table,
            Track track,
            Stretch stretch,
            Placement place) {
        this.kernels = kernels;
        this.kernel = kernel;
        this.table = table;
        this.track = track;
        this.stretch = stretch;
        inputExponent = place.inputExponent();
        inputScale = Math.scalb(1.0, inputExponent);
        density = place.density();
        double widest = stretch.at(track.maxStep() * inputScale / density);
        ahead = (int) Math.ceil(kernel.end() * widest) + 1;
        behind = ahead + table.taps();
        // A live chain releases its input some way behind where it reads.
        releasing = track instanceof LiveTrack ? new TrackSegment() : reading;
        silentBefore = -place.ringing() - (long) ahead;
        reads = new ReadPositions<>(kernels);
        scratch = kernels.arrays().allocate(kernels.lanes());
        weights = kernels.arrays().allocate(2 * ahead + SampleKernels.PADDING);
    }

    /** Lays a kernel out for the loops, with zeros before its taps to fill the last vector. */
    static <A> PolynomialTable<A> tableOf(SampleKernels<A> kernels, PolynomialKernel kernel) {
        int lanes = kernels.lanes();
        int taps = (kernel.taps() + lanes - 1) / lanes * lanes;
        int segments = kernel.segmentsPerSample();
        int terms = kernel.terms();
        A coefficients = kernels.arrays().allocate(segments * taps * terms);
        for (int segment = 0; segment < segments; segment++) {
            for (int tap = 0; tap < taps; tap++) {
                for (int term = 0; term < terms; term++) {
                    int at = (segment * taps + tap - tap % lanes) * terms + term * lanes + tap % lanes;
                    double value = kernel.coefficient((taps - 1 - tap) * segments + segment, terms - 1 - term);
                    kernels.arrays().set(coefficients, at, value);
                }
            }
        }
        return new PolynomialTable<>(coefficients, segments, taps, terms);
    }

    /** Forgets what it knew of the track. */
    void trackChanged() {
        reading.clear();
        predicting.clear();
        releasing.clear();
    }

    /** A jump far past the end must not wait for all that silence to be filtered. */
    @Override
    public void endInputAt(long frames) {
        // A minimum-phase filter rings twice as long after a sample as a linear one does before it.
        silentAfter = (long) Math.ceil((double) frames * inputScale) - 2 * silentBefore;
    }

    @Override
    public void restart() {
        silentAfter = Long.MAX_VALUE;
        trackChanged();
    }

    /** Only for a live track. */
    int density() {
        return (int) density;
    }

    @Override
    public double maxStep() {
        return track.maxStep() * inputScale / density;
    }

    @Override
    public double lookAhead() {
        return ahead;
    }

    @Override
    public int window() {
        int rewind = track.longestRewind() > 0 ? (int) Math.ceil(track.longestRewind() * inputScale) + 2 * behind : 0;
        return ahead + behind + 2 + rewind - (int) silentBefore;
    }

    @Override
    public int burst() {
        return StageChain.BLOCK;
    }

    @Override
    public long startAt(long output) {
        return silentBefore - behind;
    }

    @Override
    public long inputStart(long output) {
        long place = placeOf(output, releasing);
        return Math.min(place, (long) Math.floor(track.lowestAfter(releasing) * inputScale)) - behind;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return inputEnd(outputEnd - 1, predicting);
    }

    private long inputEnd(long output, TrackSegment segment) {
        long place = placeOf(output, segment);
        long furthest = Math.max(place, (long) Math.floor(track.furthestBefore(segment) * inputScale));
        return Math.min(furthest, silentAfter) + ahead + 1;
    }

    /** The input sample at or before an output's position. */
    private long placeOf(long output, TrackSegment segment) {
        track.locate((double) output / density, segment);
        return baseOf(segment)
                + (long) Math.floor(restOf(segment) + segment.offsetAfter(framesInto(segment, output)) * inputScale);
    }

    /** Subtracts first, since a quotient far into the stream would be rounded coarsely. */
    private double framesInto(TrackSegment segment, long output) {
        return ((double) output - segment.anchor() * density) / density;
    }

    /** The segment's whole position in this stage's input samples, rounded down. */
    private long baseOf(TrackSegment segment) {
        return inputExponent >= 0 ? segment.whole() << inputExponent : segment.whole() >> -inputExponent;
    }

    /** What {@link #baseOf} leaves over. */
    private double restOf(TrackSegment segment) {
        return inputExponent >= 0 ? 0 : (double) (segment.whole() & ((1L << -inputExponent) - 1)) * inputScale;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long end = Math.min(wantedEnd, out.end() + StageChain.BLOCK);
        out.reserve(StageChain.BLOCK);
        int queued = 0;
        for (long next = out.end(); next < end && inputEnd(next, reading) <= in.end(); ) {
            Reading way = wayOf(next);
            if (way != Reading.PLAIN) {
                interpolate(in, out, queued);
                queued = 0;
            }
            int count = alike(next, (int) Math.min(end - next, BATCH - queued), in.end(), way);
            if (way == Reading.STRETCHED) {
                readStretched(in, out, count);
            } else if (way != Reading.PLAIN) {
                out.appendSilence(count);
            } else {
                queue(in, next, queued, count);
                queued += count;
                if (queued == BATCH) {
                    interpolate(in, out, queued);
                    queued = 0;
                }
            }
            next += count;
        }
        interpolate(in, out, queued);
    }

    private Reading wayOf(long output) {
        long place = placeOf(output, reading);
        if (reading.isSilent() || place < silentBefore) {
            return Reading.BEFORE_START;
        }
        if (place > silentAfter) {
            return Reading.PAST_END;
        }
        return stretch != Stretch.NONE && stretchAt(output) > 1 ? Reading.STRETCHED : Reading.PLAIN;
    }

    private double stretchAt(long output) {
        double step = reading.stepAfter(framesInto(reading, output));
        return stretch.at(Math.min(step, track.maxStep()) * inputScale / density);
    }

    /** How many outputs from {@code first} on lie in the current segment, have their input, and are read the same way. */
    private int alike(long first, int most, long inputEnd, Reading way) {
        int high = (int) Math.min(most, (long) Math.ceil(reading.end() * density) - first);
        int low = 1;
        for (int count = high; low < high; count = (low + high + 1) / 2) {
            long last = first + count - 1;
            if (inputEnd(last, reading) <= inputEnd && wayOf(last) == way) {
                low = count;
            } else {
                high = count - 1;
            }
        }
        return low;
    }

    private void queue(SampleFifo<A> in, long first, int at, int count) {
        reading.fill(
                (double) (first - at) - reading.anchor() * density, 1.0 / density, reads.positions, at, at + count);
        int base = in.offsetOf(baseOf(reading)) - table.taps() + 1;
        reads.locate(inputScale, restOf(reading) + kernel.end(), base, table, at, at + count);
    }

    private void interpolate(SampleFifo<A> in, SampleFifo<A> out, int count) {
        if (count == 0) {
            return;
        }
        reads.finish(count);
        int outAt = out.offsetOf(out.end());
        int last = in.channelCount() - 1;
        for (int left = 0; left < last; left += 2) {
            kernels.interpolatePair(
                    in.channel(left),
                    in.channel(left + 1),
                    table,
                    reads,
                    count,
                    out.channel(left),
                    out.channel(left + 1),
                    outAt);
        }
        if (last % 2 == 0) {
            kernels.interpolate(in.channel(last), table, reads, count, out.channel(last), outAt);
        }
        out.setEnd(out.end() + count);
    }

    private void readStretched(SampleFifo<A> in, SampleFifo<A> out, int count) {
        for (long output = out.end(); output < out.end() + count; output++) {
            double width = stretchAt(output);
            double place = restOf(reading) + reading.offsetAfter(framesInto(reading, output)) * inputScale;
            int first = (int) Math.ceil(place - kernel.end() * width);
            int taps = (int) Math.floor(place + kernel.end() * width) - first + 1;
            kernels.arrays().sample(kernel, (place - first) / width, 1 / width, weights, taps);
            int inAt = in.offsetOf(baseOf(reading) + first);
            for (int channel = 0; channel < in.channelCount(); channel++) {
                double sum = kernels.dot(in.channel(channel), inAt, weights, taps, scratch);
                kernels.arrays().set(out.channel(channel), out.offsetOf(output), sum);
            }
        }
        out.setEnd(out.end() + count);
    }
}
