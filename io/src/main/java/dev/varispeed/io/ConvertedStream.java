package dev.varispeed.io;

import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.SampleBlock;
import java.io.IOException;
import java.util.List;

/** A conversion that runs as it is read. */
final class ConvertedStream implements AudioStream {
    private final ConversionSettings settings;
    private final SingleInput input;
    private final ConversionPlan plan;
    private final AudioInfo info;
    private final BlockSource source;
    private final SampleBlock block;
    private long frames;
    private boolean ended;
    private boolean closed;

    ConvertedStream(ConversionSettings asked) throws IOException {
        settings = asked.copy();
        settings.guard = false;
        input = new SingleInput(settings);
        ConversionPlan started = null;
        try {
            started = new ConversionPlan(
                    settings, input, settings.container != null ? settings.container : Container.WAV);
            PlannedSignal signal = started.output();
            info = signal.infoWith(signal.info.frames(), settings.finish(signal.info.metadata(), settings.gainDb));
            source = signal.open();
        } catch (IOException | RuntimeException failure) {
            try (input) {
                if (started != null) {
                    started.close();
                }
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
        plan = started;
        block = plan.newBlock(info.channels());
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public int read(double[] samples) throws IOException {
        if (closed) {
            throw new BadFileException(settings.name, "is closed");
        }
        if (samples.length < info.channels()) {
            throw new IllegalArgumentException(samples.length + " samples cannot hold a frame of " + info.channels());
        }
        if (block.remaining() == 0 && !ended) {
            source.fill(block);
            block.scale(settings.gain(settings.gainDb));
            frames += block.remaining();
            settings.advance(frames, info.frames());
            if (block.remaining() == 0) {
                ended = true;
                source.close();
                input.drain();
                settings.advance(1, 1);
            }
        }
        return block.drainTo(samples);
    }

    @Override
    public List<String> warnings() {
        return input.warnings();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (input;
                plan) {
            if (!ended) {
                ended = true;
                source.close();
            }
        }
    }
}
