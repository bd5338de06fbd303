package dev.varispeed.io;

import dev.varispeed.io.pipeline.BlockSource;
import java.io.IOException;

/** The audio at one point of a conversion: what it is, and the stages that produce it. */
abstract class Signal implements BlockSource.Opener {
    /** The format and container are those that it came in. */
    final AudioInfo info;

    Signal(AudioInfo info) {
        this.info = info;
    }

    static Signal of(AudioInfo info, BlockSource.Opener passes) {
        return new Signal(info) {
            @Override
            public BlockSource open() throws IOException {
                return passes.open();
            }
        };
    }

    AudioInfo infoWith(double rate, int channels, long frames, Metadata metadata) {
        return new AudioInfo(rate, channels, frames, info.format(), info.container(), metadata);
    }

    AudioInfo infoWith(long frames, Metadata metadata) {
        return infoWith(info.rate(), info.channels(), frames, metadata);
    }
}
