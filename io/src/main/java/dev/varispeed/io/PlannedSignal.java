package dev.varispeed.io;

import dev.varispeed.io.pipeline.BlockSource;
import java.io.IOException;

/** The audio at one point of a conversion: what it is, and the stages that produce it. */
abstract class PlannedSignal implements BlockSource.Factory {
    /** The format and container are those that it came in. */
    final AudioInfo info;

    PlannedSignal(AudioInfo info) {
        this.info = info;
    }

    static PlannedSignal of(AudioInfo info, BlockSource.Factory passes) {
        return new PlannedSignal(info) {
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
