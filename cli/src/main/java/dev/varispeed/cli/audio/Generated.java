package dev.varispeed.cli.audio;

import dev.varispeed.cli.pipeline.Block;
import dev.varispeed.cli.pipeline.ReadAhead;
import dev.varispeed.cli.pipeline.Source;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.restore.Recording;
import java.io.IOException;

/** Audio that a command makes. */
record Generated(AudioInfo info, boolean doubles, Opener opener, int threads) implements Signal {
    interface Opener {
        Source open() throws IOException;
    }

    static Source sourceOf(Recording.Reader pass) {
        return new Source() {
            @Override
            public void fill(Block block) throws IOException {
                block.readFloats(pass::read);
            }

            @Override
            public void close() throws IOException {
                pass.close();
            }
        };
    }

    static Source sourceOf(PreciseAudio.Pass pass) {
        return new Source() {
            @Override
            public void fill(Block block) throws IOException {
                block.readDoubles(pass::read);
            }

            @Override
            public void close() throws IOException {
                pass.close();
            }
        };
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
        return threads > 1 ? new ReadAhead(opener.open(), info.channels(), doubles) : opener.open();
    }
}
