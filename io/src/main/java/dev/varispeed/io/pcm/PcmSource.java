package dev.varispeed.io.pcm;

import dev.varispeed.io.bytes.ByteInput;
import java.io.IOException;

/** Reads uncompressed samples. */
public final class PcmSource implements SampleSource {
    private final ByteInput input;
    private final PcmLayout layout;
    private final Levels levels;
    private final PcmBuffer buffer;
    private final boolean floating;
    private final boolean wide;
    private final int[] ints = new int[SampleLoops.BLOCK];
    private final float[] floats;
    private final double[] doubles;
    private final long start;
    private final long length;
    private long framesLeft;
    private boolean jumped;
    private int next;
    private int filled;

    /** Reads so many frames, or to the end of the input if that comes first. */
    public PcmSource(ByteInput input, PcmLayout layout, long frames, Levels levels) {
        this.input = input;
        this.layout = layout;
        this.framesLeft = frames;
        start = input.position();
        length = frames;
        this.levels = levels;
        buffer = new PcmBuffer(layout);
        floating = layout.encoding() == Encoding.FLOAT;
        wide = layout.sampleBytes() > 4;
        floats = new float[floating ? SampleLoops.BLOCK : 0];
        doubles = new double[wide ? SampleLoops.BLOCK : 0];
    }

    @Override
    public int read(float[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; done += step, next += step) {
            int at = offset + done;
            if (layout.sampleBytes() == 2) {
                SampleLoops.shortsToFloats(buffer.getShorts(next, step), samples, at, step);
            } else if (wide) {
                getWide(doubles, 0, step);
                SampleLoops.doublesToFloats(doubles, 0, samples, at, step);
                levels.clean(samples, at, step);
            } else if (floating) {
                buffer.floats.get(next, samples, at, step);
                levels.clean(samples, at, step);
            } else {
                buffer.getInts(next, ints, step);
                SampleLoops.intsToFloats(ints, samples, at, step);
            }
        }
        return done;
    }

    @Override
    public int read(double[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; done += step, next += step) {
            int at = offset + done;
            if (wide) {
                getWide(samples, at, step);
                levels.clean(samples, at, step);
            } else if (floating) {
                buffer.floats.get(next, floats, 0, step);
                levels.clean(floats, 0, step);
                SampleLoops.floatsToDoubles(floats, 0, samples, at, step);
            } else {
                buffer.getInts(next, ints, step);
                SampleLoops.intsToDoubles(ints, samples, at, step);
            }
        }
        return done;
    }

    @Override
    public boolean canSeek() {
        return input.isSeekable();
    }

    @Override
    public void seek(long frame) throws IOException {
        input.seek(start + frame * layout.frameBytes());
        framesLeft = length - frame;
        next = filled;
        jumped = true;
    }

    private void getWide(double[] out, int offset, int count) {
        if (floating) {
            buffer.doubles.get(next, out, offset, count);
        } else {
            buffer.getLongs(next, out, offset, count);
        }
    }

    /** How many of the wanted samples the next pass can convert. */
    private int available(int wanted) throws IOException {
        if (next == filled && wanted > 0 && framesLeft > 0) {
            // A live pipe is never asked for more than the caller is waiting for, nor is a file just after a seek.
            boolean ahead = input.isSeekable() && !jumped;
            jumped = false;
            int samples = ahead ? buffer.capacitySamples : Math.min(wanted, buffer.capacitySamples);
            int asked = (int) Math.min(framesLeft, samples / layout.channels());
            int frames = input.read(buffer.bytes.clear().limit(asked * layout.frameBytes())) / layout.frameBytes();
            framesLeft = frames < asked ? 0 : framesLeft - frames;
            next = 0;
            filled = frames * layout.channels();
        }
        return Math.min(Math.min(wanted, filled - next), SampleLoops.BLOCK);
    }
}
