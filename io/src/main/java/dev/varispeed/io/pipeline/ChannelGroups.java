package dev.varispeed.io.pipeline;

import dev.varispeed.Resampler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Resamples many channels as several groups, in parallel. The grouping depends on the channel count alone, so the
 * output is the same for any number of threads. The last group is padded with silent channels: equal resamplers take
 * and give equal numbers of frames, and so stay in step.
 */
final class ChannelGroups {
    /** Each group works out the read positions again, so narrower ones would waste time. */
    static final int MIN_WIDTH = 4;

    private static final int MAX_GROUPS = 8;

    private final List<Group> groups = new ArrayList<>();
    private final @Nullable ExecutorService pool;

    private record Group(Resampler resampler, int firstChannel, int channels, SampleBlock in, SampleBlock out) {
        boolean step(SampleBlock input, SampleBlock output, boolean flushing) {
            if (input.position() == 0) {
                for (int channel = 0; channel < channels; channel++) {
                    input.copyChannel(firstChannel + channel, in, channel, 0, input.remaining());
                }
                in.hold(input.remaining());
            }
            out.startFilling();
            out.position(output.position());
            boolean drained = flushing && out.flush(resampler);
            if (!flushing) {
                in.process(resampler, out);
            }
            for (int channel = 0; channel < channels; channel++) {
                out.copyChannel(channel, output, firstChannel + channel, output.position(), out.position());
            }
            return drained;
        }
    }

    ChannelGroups(Resampler.Builder settings, SampleBlock model, int threads) {
        int channels = model.channels();
        int width = ceilDiv(channels, Math.min(MAX_GROUPS, ceilDiv(channels, MIN_WIDTH)));
        for (int first = 0; first < channels; first += width) {
            Resampler resampler = settings.channels(width).build();
            groups.add(new Group(
                    resampler, first, Math.min(width, channels - first), model.similar(width), model.similar(width)));
        }
        pool = threads > 1 ? Executors.newFixedThreadPool(Math.min(threads, groups.size())) : null;
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    Resampler first() {
        return groups.get(0).resampler();
    }

    /** Processes or flushes once, advancing both blocks; true when a flush is complete. */
    boolean step(SampleBlock input, SampleBlock output, boolean flushing) throws IOException {
        boolean drained = false;
        if (pool == null) {
            for (Group group : groups) {
                drained = group.step(input, output, flushing);
            }
        } else {
            List<Callable<Boolean>> steps = new ArrayList<>();
            for (Group group : groups) {
                steps.add(() -> group.step(input, output, flushing));
            }
            try {
                for (Future<Boolean> step : pool.invokeAll(steps)) {
                    drained = step.get();
                }
            } catch (ExecutionException failure) {
                throw ReadAhead.rethrown(failure.getCause());
            } catch (InterruptedException stopped) {
                throw ReadAhead.interrupted();
            }
        }
        input.position(groups.get(0).in().position());
        output.position(groups.get(0).out().position());
        return drained;
    }

    void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
