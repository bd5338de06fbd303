package dev.varispeed.io.pipeline;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.util.List;

/**
 * The two ends of a loop, resampled as a player hears them: the start follows the end. A resampler that runs straight
 * through sees the attack before the start and the release or silence after the end, and so leaves a click at the jump.
 * Further inside the loop both agree, so only the frames near the ends are replaced.
 */
public final class LoopSeam {
    private final long start;
    private final long length;
    private final long outputStart;
    private final long outputLength;
    private final double phase;
    private final RateChange change;
    private final int channels;

    /** The periodic signal, with the jump in the middle. */
    private final double[] around;

    private final int halfFrames;
    private double[] resampled = new double[0];
    private int patchFrames;

    /**
     * Describes a loop.
     *
     * @param phase how many input frames after the loop's start its first output frame reads
     * @param change its rates are the loop's lengths, in and out
     */
    LoopSeam(long startFrame, long outputStartFrame, double phase, RateChange change, int channels) {
        start = startFrame;
        length = (long) change.inputRate();
        outputStart = outputStartFrame;
        outputLength = (long) change.outputRate();
        this.phase = phase;
        this.change = change;
        this.channels = channels;
        halfFrames = 2 * change.reach();
        around = new double[Math.multiplyExact(2 * halfFrames, channels)];
    }

    /** Reads the input as far as the loops go, and works out their ends. */
    public static void prepare(List<LoopSeam> seams, BlockSource input, SampleBlock block) throws IOException {
        long end = 0;
        for (LoopSeam seam : seams) {
            end = Math.max(end, seam.start + seam.length);
        }
        long first = 0;
        do {
            input.fill(block);
            for (LoopSeam seam : seams) {
                seam.collect(block, first);
            }
            first += block.remaining();
        } while (block.remaining() > 0 && first < end);
        for (LoopSeam seam : seams) {
            seam.resample();
        }
    }

    private void collect(SampleBlock block, long firstFrame) {
        for (int i = 0; i < 2 * halfFrames; i++) {
            long frame = start + Math.floorMod((long) i - halfFrames, length) - firstFrame;
            for (int channel = 0; channel < channels && frame >= 0 && frame < block.remaining(); channel++) {
                around[i * channels + channel] = block.get((int) frame * channels + channel);
            }
        }
    }

    private void resample() {
        double step = change.step();
        patchFrames = (int) Math.min(outputLength, (long) (change.reach() / step));
        double firstPosition = halfFrames + phase - patchFrames * step;
        SpeedCurve offset =
                SpeedCurve.of(new double[] {0}, new double[] {1}, new double[] {firstPosition / change.inputRate()});
        resampled = change.builder()
                .curve(offset)
                .channels(channels)
                .vectorized(false)
                .build()
                .processAll(around);
    }

    private void patch(SampleBlock block, long firstFrame) {
        for (int i = 0; i < 2 * patchFrames; i++) {
            long frame = outputStart + (i < patchFrames ? outputLength : 0) + i - patchFrames - firstFrame;
            for (int channel = 0; channel < channels && frame >= 0 && frame < block.remaining(); channel++) {
                block.set((int) frame * channels + channel, resampled[i * channels + channel]);
            }
        }
    }

    /** Resampled audio with the ends of its loops replaced. Where loops share frames, the first has them. */
    public static BlockSource patched(BlockSource resampled, List<LoopSeam> seams) {
        return new BlockSource() {
            private long first;

            @Override
            public void fill(SampleBlock block) throws IOException {
                resampled.fill(block);
                for (int i = seams.size() - 1; i >= 0; i--) {
                    seams.get(i).patch(block, first);
                }
                first += block.remaining();
            }

            @Override
            public void close() throws IOException {
                resampled.close();
            }
        };
    }
}
