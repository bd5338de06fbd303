package dev.varispeed.cli.frame;

import dev.varispeed.cli.pipeline.Block;
import dev.varispeed.cli.pipeline.ReadAhead;
import dev.varispeed.cli.pipeline.Source;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.Container;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.IOException;

/** Audio that a command makes. */
record Generated(Recording audio, long frames, SampleFormat format, int threads) implements Signal {
    @Override
    public AudioInfo info() {
        return new AudioInfo(audio.rate(), audio.channels(), frames, format, Container.RAW, Metadata.NONE);
    }

    @Override
    public boolean doubles() {
        return false;
    }

    @Override
    public boolean untouched() {
        return false;
    }

    @Override
    public boolean comesFrom(String output) {
        return false;
    }

    @Override
    public Source open() throws IOException {
        Recording.Reader reader = audio.open();
        Source source = new Source() {
            @Override
            public void fill(Block block) throws IOException {
                block.readFrom(reader::read);
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
        return threads > 1 ? new ReadAhead(source, audio.channels(), false) : source;
    }
}
