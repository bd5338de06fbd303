package dev.varispeed.cli.pipeline;

import java.io.IOException;

/** Cuts a source to a length, or pads it with silence. */
public final class FixedLength implements Source {
    private final Source source;
    private long framesLeft;
    private boolean padding;

    public FixedLength(Source source, long frames) {
        this.source = source;
        framesLeft = frames;
    }

    @Override
    public void fill(Block block) throws IOException {
        if (framesLeft > 0 && !padding) {
            source.fill(block);
            padding = block.remaining() == 0;
        }
        if (padding) {
            block.fillWithSilence();
        }
        block.hold((int) Math.min(framesLeft, block.remaining()));
        framesLeft -= block.remaining();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
