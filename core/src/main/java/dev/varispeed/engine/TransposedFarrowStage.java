package dev.varispeed.engine;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.FirScratch;
import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.TrackSegment;

/**
 * Lowers the rate by any fixed ratio with a kernel that is stretched to the output's grid: the transposed Farrow structure.
 * Each input sample, times the powers of its position, is added to the moments of the segment that it falls in. The
 * subfilters then run on those moments at the output's rate, so their cost does not grow with the ratio.
 */
final class TransposedFarrowStage<A> implements Stage<A> {
    private static final int BATCH = ReadPositions.CAPACITY;

    private final SampleKernels<A> kernels;
    private final double step;
    private final double reach;
    private final int taps;
    private final int segments;
    private final int terms;

    /** Where each input sample lies on the output's grid. */
    private final FixedTrack inputTrack;

    private final TrackSegment inputs = new TrackSegment();
    private final FirTaps<A> subfilters;
    private final FirScratch<A> scratch;

    /** One row for each power and each segment of an output sample. A row's last entry takes what falls outside it. */
    private final A moments;

    private final int rowLength;
    private final double[] offsets = new double[BATCH];
    private final A roundedOffsets;
    private final A products;
    private final int[] places = new int[BATCH];

    TransposedFarrowStage(SampleKernels<A> kernels, PolynomialKernel kernel, FixedTrack track) {
        this.kernels = kernels;
        step = track.maxStep();
        reach = kernel.end();
        taps = kernel.taps();
        segments = kernel.segmentsPerSample();
        terms = kernel.terms();
        inputTrack = new FixedTrack(track.step().reciprocal());
        rowLength = FirTaps.MAX_RUN + taps + FirTaps.OVERRUN + SampleKernels.PADDING;
        double[][] rows = new double[terms * segments][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = kernel.subfilter(segments - 1 - row % segments, row / segments);
            for (int tap = 0; tap < taps; tap++) {
                rows[row][tap] /= step;
            }
        }
        subfilters = new FirTaps<>(kernels.arrays(), rows, rowLength);
        scratch = new FirScratch<>(kernels.arrays());
        moments = kernels.arrays().allocate(rows.length * rowLength);
        roundedOffsets = kernels.arrays().allocate(BATCH);
        products = kernels.arrays().allocate(BATCH);
    }

    @Override
    public double maxStep() {
        return step;
    }

    @Override
    public double lookAhead() {
        return reach * step + 2;
    }

    @Override
    public int window() {
        return (int) ((taps + 1) * step) + 5;
    }

    @Override
    public int burst() {
        return FirTaps.MAX_RUN;
    }

    // Both bounds have a sample to spare for rounding.
    @Override
    public long inputStart(long output) {
        return (long) Math.floor(((double) output + reach - taps) * step) - 1;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return (long) Math.floor(((double) (outputEnd - 1) + reach) * step) + 2;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long from = out.end();
        long to = Math.min(Math.min(wantedEnd, from + burst()), (long) ((double) in.end() / step - reach) + 2);
        while (to > from && inputEnd(to) > in.end()) {
            to--;
        }
        if (to <= from) {
            return;
        }
        int count = (int) (to - from);
        int outAt = out.reserve(count);
        for (int channel = 0; channel < in.channelCount(); channel++) {
            for (int at = 0; at < terms * segments * rowLength; at += rowLength) {
                kernels.arrays().clear(moments, at, count + taps - 1);
                kernels.arrays().set(moments, at + rowLength - 1, 0);
            }
            for (long next = inputStart(from), end = inputEnd(to); next < end; ) {
                inputTrack.locate((double) next, inputs);
                int run = (int) (Math.min(Math.min(end, next + BATCH), (long) inputs.end()) - next);
                locate(next, run, from - taps + 1, count + taps - 1);
                System.arraycopy(in.channel(channel), in.offsetOf(next), products, 0, run);
                for (int power = 0; power < terms; power++) {
                    kernels.arrays()
                            .addMoments(moments, power * segments * rowLength, places, products, roundedOffsets, run);
                }
                next += run;
            }
            kernels.fir(moments, 0, subfilters, out.channel(channel), outAt, count, scratch);
        }
        out.setEnd(to);
    }

    /** Finds the segment of each of some inputs, in rows that start at an output, and its distance from that segment's middle. */
    private void locate(long first, int count, long rowStart, int columns) {
        inputs.fill((double) first - inputs.anchor(), 1, offsets, 0, count);
        int origin = (int) (inputs.whole() - rowStart) * segments + segments - 1;
        double tolerance = ReadPositions.EDGE_TOLERANCE * segments;
        for (int i = 0; i < count; i++) {
            double place = (reach - offsets[i]) * segments;
            double whole = Math.floor(place + tolerance);
            offsets[i] = place - whole - 0.5;
            int cell = origin - (int) whole;
            int entry = segments == 1 ? cell : cell % segments * rowLength + cell / segments;
            places[i] = cell >= 0 && cell < columns * segments ? entry : rowLength - 1;
        }
        kernels.arrays().fromWide(offsets, roundedOffsets, 0, count);
    }
}
