package dev.varispeed.io.pipeline;

import dev.varispeed.Resampler;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A source, resampled. It hands over what it has before it asks its source for more, so a live source is delayed by the
 * filters alone.
 */
public final class Resampling implements BlockSource {
    private final BlockSource source;
    private final SampleBlock input;
    private final Resampler resampler;
    private final @Nullable ChannelGroups groups;
    private boolean inputEnded;
    private boolean drained;

    /** The source fills the given block, and this fills blocks like it. The settings take their channel count from it. */
    public Resampling(BlockSource source, Resampler.Builder settings, SampleBlock input, int threads) {
        this.source = source;
        this.input = input;
        int channels = input.channels();
        groups = channels > ChannelGroups.MIN_WIDTH ? new ChannelGroups(settings, input, threads) : null;
        resampler =
                groups != null ? groups.first() : settings.channels(channels).build();
    }

    /** The resampler, or the first of several that run in step; for questions, not for streaming. */
    public Resampler resampler() {
        return resampler;
    }

    @Override
    public void fill(SampleBlock block) throws IOException {
        block.startFilling();
        while (block.remaining() > 0 && !drained) {
            if (input.remaining() == 0 && !inputEnded) {
                if (block.position() > 0) {
                    break;
                }
                source.fill(input);
                inputEnded = input.remaining() == 0;
            }
            if (groups != null) {
                drained = groups.step(input, block, inputEnded);
            } else if (inputEnded) {
                drained = block.flush(resampler);
            } else {
                input.process(resampler, block);
            }
        }
        block.endFilling();
    }

    @Override
    public void close() throws IOException {
        if (groups != null) {
            groups.close();
        }
        source.close();
    }
}
