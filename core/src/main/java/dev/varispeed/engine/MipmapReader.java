package dev.varispeed.engine;

import static dev.varispeed.plan.StagePlan.Mipmap.FADE_START;
import static dev.varispeed.plan.StagePlan.Mipmap.MAX_STEP;

import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.plan.Stretch;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads over a wide range of speeds at a cost that barely grows with the speed. Each level is a twice-oversampled copy of
 * the input with half the band of the one before, so one short kernel serves them all. Neighbouring levels differ only in
 * what the chain's last filter removes, but a sudden change between them would still click, so they are cross-faded.
 *
 * <p>Regime 2k reads level k alone, and regime 2k + 1 fades from it to the next.
 */
final class MipmapReader<A> implements PositionReader<A> {
    private final SampleKernels<A> kernels;
    private final Interpolation<A> interpolation;
    private final int firstOctaves;
    private final List<MipmapLevel<A>> levels = new ArrayList<>();

    /** The input at half its rate, a quarter, and so on, from which the levels after the second are filtered. */
    private final List<MipmapLevel<A>> halvings = new ArrayList<>();

    private final int ahead;
    private final int behind;
    private final ReadPositions<A> reads;
    private final SampleFifo<A> upper;
    private final double[] shares = new double[ReadPositions.CAPACITY];

    /**
     * The filters of the levels.
     *
     * @param first makes level 0 from the input
     * @param halver halves a rate, and keeps the lower half of the new band clean
     * @param other makes each further level from the input at that level's rate
     */
    record Filters<A>(FirTable<A> first, FirTable<A> halver, FirTable<A> other) {}

    MipmapReader(
            SampleKernels<A> kernels,
            int channels,
            Filters<A> filters,
            int levelCount,
            Interpolation<A> interpolation) {
        this.kernels = kernels;
        this.interpolation = interpolation;
        firstOctaves = filters.first().up - 1;
        FirStage<A> halver = new FirStage<>(kernels, filters.halver());
        FirStage<A> other = new FirStage<>(kernels, filters.other());
        int taps = interpolation.shape().taps();
        int readSpan = (int) (2 * MAX_STEP * ReadPositions.CAPACITY) + 2 * taps + 4;
        int filterSpan = 2 * FirTaps.MAX_RUN + halver.window() + other.window();
        levels.add(new MipmapLevel<>(
                kernels.arrays(), channels, new FirStage<>(kernels, filters.first()), null, readSpan));
        MipmapLevel<A> source = null;
        for (int level = 1; level < levelCount; level++) {
            if (level > 1) {
                source = new MipmapLevel<>(kernels.arrays(), channels, halver, source, filterSpan);
                halvings.add(source);
            }
            levels.add(new MipmapLevel<>(kernels.arrays(), channels, other, source, readSpan));
        }
        long latest = 0;
        long earliest = 0;
        for (MipmapLevel<A> level : levels) {
            latest = Math.max(latest, level.inputEnd(samplesAhead() + 1));
            earliest = Math.min(earliest, level.inputStart(-taps - 3));
        }
        ahead = (int) latest;
        behind = (int) -earliest;
        reads = new ReadPositions<>(kernels.arrays());
        upper = new SampleFifo<>(kernels.arrays(), channels, 0, ReadPositions.CAPACITY);
    }

    /** The exclusive end of a level's samples that the kernel needs after a place, with one to spare for rounding. */
    private int samplesAhead() {
        return (int) Math.ceil(interpolation.shape().reach()) + 2;
    }

    @Override
    public int ahead() {
        return ahead;
    }

    @Override
    public int behind() {
        return behind;
    }

    @Override
    public int regimeAt(TrackCursor cursor, long output) {
        double step = cursor.stepAt(output);
        int level = 0;
        while (level < levels.size() - 1 && step > MAX_STEP * (1 << level)) {
            level++;
        }
        return 2 * level + (level < levels.size() - 1 && step > FADE_START * (1 << level) ? 1 : 0);
    }

    @Override
    public void read(SampleFifo<A> in, SampleFifo<A> out, TrackCursor cursor, long first, int count, int regime) {
        int level = regime / 2;
        for (long from = first; from < first + count; from += ReadPositions.CAPACITY) {
            int run = (int) Math.min(first + count - from, ReadPositions.CAPACITY);
            readLevel(level, in, out, cursor, from, run);
            if (regime % 2 == 1) {
                readLevel(level + 1, in, upper, cursor, from, run);
                for (int i = 0; i < run; i++) {
                    double step = cursor.stepAt(from + i) / (1 << level);
                    shares[i] = Stretch.smoothStep((step - FADE_START) / (MAX_STEP - FADE_START));
                }
                for (int channel = 0; channel < in.channelCount(); channel++) {
                    kernels.arrays()
                            .crossfade(
                                    out.channel(channel),
                                    out.offsetOf(from),
                                    upper.channel(channel),
                                    upper.offsetOf(upper.end()),
                                    shares,
                                    run);
                }
            }
            out.setEnd(from + run);
        }
    }

    private void readLevel(int level, SampleFifo<A> in, SampleFifo<A> out, TrackCursor cursor, long first, int count) {
        int octaves = level == 0 ? firstOctaves : 1 - level;
        long start = cursor.placeOf(first, octaves) - interpolation.shape().taps() - 1;
        long end = cursor.placeOf(first + count - 1, octaves) + samplesAhead();
        SampleFifo<A> signal = levels.get(level).require(in, start, end);
        cursor.locate(first, count, signal, octaves, interpolation.shape(), reads, 0);
        reads.finish(count);
        interpolation.run(signal, reads, count, out);
    }

    @Override
    public void restart() {
        for (int i = 0; i < levels.size(); i++) {
            levels.get(i).restart();
        }
        for (int i = 0; i < halvings.size(); i++) {
            halvings.get(i).restart();
        }
    }
}
