package dev.varispeed.io.pipeline;

import java.io.IOException;

/** Cuts a source to a length, or pads it with silence. */
public final class FixedLength implements BlockSource {
    private final BlockSource source;
    private final boolean readsToEnd;
    private long framesLeft;
    private boolean padding;

    /** With {@code readsToEnd}, what is cut off is still read, as a pipe must be. */
    public FixedLength(BlockSource source, long frames, boolean readsToEnd) {
        this.readsToEnd = readsToEnd;
        this.source = source;
        framesLeft = frames;
    }

    @Override
    public void fill(SampleBlock block) throws IOException {
        while (!padding && (framesLeft > 0 || readsToEnd)) {
            source.fill(block);
            padding = block.remaining() == 0;
            if (framesLeft > 0) {
                break;
            }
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
