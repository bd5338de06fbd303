package dev.varispeed.io.pcm;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;

/** Stored samples on their way to or from a file, moved in bulk by sample index, a block at a time. */
final class PcmBuffer {
    private static final int BYTES = 1 << 17;

    /** Direct, which saves the channel a copy. */
    final ByteBuffer bytes;

    /** A whole number of frames. */
    final int capacitySamples;

    final FloatBuffer floats;
    final DoubleBuffer doubles;

    private final PcmLayout layout;
    private final ShortBuffer shorts;
    private final IntBuffer ints;
    private final short[] shortBlock = new short[SampleLoops.BLOCK];
    private final byte[] byteBlock;

    PcmBuffer(PcmLayout layout) {
        this.layout = layout;
        capacitySamples = BYTES / layout.frameBytes() * layout.channels();
        bytes = ByteBuffer.allocateDirect(BYTES).order(layout.order());
        shorts = bytes.asShortBuffer();
        ints = bytes.asIntBuffer();
        floats = bytes.asFloatBuffer();
        doubles = bytes.asDoubleBuffer();
        byteBlock = new byte[SampleLoops.BLOCK * layout.sampleBytes()];
    }

    short[] getShorts(int index, int count) {
        shorts.get(index, shortBlock, 0, count);
        return shortBlock;
    }

    /** Samples of up to four bytes, moved to the top of an int. */
    void getInts(int index, int[] out, int count) {
        int size = layout.sampleBytes();
        if (size == 2) {
            SampleLoops.widenShorts(getShorts(index, count), out, count);
        } else if (size == 4) {
            ints.get(index, out, 0, count);
        } else {
            bytes.get(index * size, byteBlock, 0, count * size);
            if (size == 3) {
                SampleLoops.unpack24(byteBlock, layout.lowByte(), out, count);
            } else {
                expandBytes(out, count);
            }
        }
    }

    /** Integers of five to eight bytes. */
    void getLongs(int index, double[] out, int offset, int count) {
        int size = layout.sampleBytes();
        int low = layout.lowByte();
        bytes.get(index * size, byteBlock, 0, count * size);
        for (int i = 0; i < count; i++) {
            long value = 0;
            for (int k = 0; k < size; k++) {
                value = value >>> 8 | (long) byteBlock[i * size + Math.abs(low - k)] << 56;
            }
            out[offset + i] = (double) value * 0x1p-63;
        }
    }

    /** Integers as a {@link Quantizer} gives them. */
    void putInts(int index, int[] in, int count) {
        int size = layout.sampleBytes();
        if (size == 2) {
            SampleLoops.narrowToShorts(in, shortBlock, count);
            shorts.put(index, shortBlock, 0, count);
        } else if (size == 4) {
            ints.put(index, in, 0, count);
        } else {
            if (size == 3) {
                SampleLoops.pack24(in, layout.lowByte(), byteBlock, count);
            } else {
                compressBytes(in, count);
            }
            bytes.put(index * size, byteBlock, 0, count * size);
        }
    }

    private void expandBytes(int[] out, int count) {
        if (layout.encoding() == Encoding.ULAW) {
            for (int i = 0; i < count; i++) {
                out[i] = G711.fromUlaw(byteBlock[i]) << 18;
            }
        } else if (layout.encoding() == Encoding.ALAW) {
            for (int i = 0; i < count; i++) {
                out[i] = G711.fromAlaw(byteBlock[i]) << 19;
            }
        } else {
            int bias = layout.encoding() == Encoding.UNSIGNED ? 0x80 : 0;
            for (int i = 0; i < count; i++) {
                out[i] = (byteBlock[i] ^ bias) << 24;
            }
        }
    }

    private void compressBytes(int[] in, int count) {
        if (layout.encoding() == Encoding.ULAW) {
            for (int i = 0; i < count; i++) {
                byteBlock[i] = (byte) G711.toUlaw(in[i]);
            }
        } else if (layout.encoding() == Encoding.ALAW) {
            for (int i = 0; i < count; i++) {
                byteBlock[i] = (byte) G711.toAlaw(in[i]);
            }
        } else {
            int bias = layout.encoding() == Encoding.UNSIGNED ? 0x80 : 0;
            for (int i = 0; i < count; i++) {
                byteBlock[i] = (byte) (in[i] ^ bias);
            }
        }
    }
}
