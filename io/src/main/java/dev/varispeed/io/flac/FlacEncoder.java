package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.ByteOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes interleaved integers as FLAC frames, with about the effort of the reference encoder's default. */
public final class FlacEncoder {
    static final int BLOCK_FRAMES = 4096;

    private static final int BLOCK_SIZE_CODE = 12;
    private static final int START = Predictor.HISTORY;

    private final ByteOutput output;
    private final StreamInfo format;
    private final Signature signature;
    private final BitWriter bits;
    private final SubframeEncoder subframes = new SubframeEncoder();
    private final int[] pending;
    private final long[][] channels;
    private int pendingSamples;
    private long frames;
    private int minFrameBytes;
    private int maxFrameBytes;

    /** The format's length and signature are ignored. */
    public FlacEncoder(ByteOutput output, StreamInfo format) {
        this.output = output;
        this.format = format;
        signature = new Signature(format);
        pending = new int[BLOCK_FRAMES * format.channels()];
        channels = new long[format.channels()][START + BLOCK_FRAMES];
        bits = new BitWriter(pending.length * (format.bits() + 1) / 8 + 128);
    }

    /** Takes samples cut anywhere. */
    public void write(int[] samples, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, pending.length - pendingSamples);
            System.arraycopy(samples, done, pending, pendingSamples, step);
            done += step;
            pendingSamples += step;
            if (pendingSamples == pending.length) {
                writeBlock();
            }
        }
    }

    /** Writes the last block, and returns the stream's first metadata block as it should now read. */
    public ByteBuilder finish() throws IOException {
        if (pendingSamples > 0) {
            writeBlock();
        }
        return new StreamInfo(format.rate(), format.channels(), format.bits(), frames, signature.finish())
                .toBytes(minFrameBytes, maxFrameBytes);
    }

    /** The frames in the blocks written so far. */
    public long frames() {
        return frames;
    }

    private void writeBlock() throws IOException {
        int length = pendingSamples / channels.length;
        for (int channel = 0; channel < channels.length; channel++) {
            gather(channel, length);
        }
        signature.update(channels, length);
        // Few decoders cope with the 33-bit side channel of 32-bit audio.
        boolean stereo = channels.length == 2 && format.bits() < 32;
        int assignment = stereo ? decorrelate(channels[0], channels[1], length) : channels.length - 1;
        writeHeader(length, assignment);
        for (int channel = 0; channel < channels.length; channel++) {
            int depth = format.bits() + (FrameCodes.isSide(assignment, channel) ? 1 : 0);
            subframes.encode(bits, channels[channel], length, depth);
        }
        ByteBuffer frame = bits.endFrame();
        minFrameBytes = frames == 0 ? frame.remaining() : Math.min(minFrameBytes, frame.remaining());
        maxFrameBytes = Math.max(maxFrameBytes, frame.remaining());
        output.write(frame);
        frames += length;
        pendingSamples = 0;
    }

    private void gather(int channel, int length) {
        long[] x = channels[channel];
        for (int i = 0, at = channel; i < length; i++, at += channels.length) {
            x[START + i] = pending[at];
        }
    }

    /** Turns left and right into the pair whose second differences are smallest, and returns its code. */
    private static int decorrelate(long[] left, long[] right, int length) {
        long leftSum = 1;
        long rightSum = 1;
        long doubleMidSum = 2;
        long sideSum = 1;
        for (int i = START + 2; i < START + length; i += 3) {
            long l = left[i] - 2 * left[i - 1] + left[i - 2];
            long r = right[i] - 2 * right[i - 1] + right[i - 2];
            leftSum += Math.abs(l);
            rightSum += Math.abs(r);
            doubleMidSum += Math.abs(l + r);
            sideSum += Math.abs(l - r);
        }
        // Bits go with the logarithm of size, so a pair's cost goes with the product.
        long partner = Math.min(Math.min(leftSum, rightSum), doubleMidSum / 2);
        if ((double) leftSum * (double) rightSum <= (double) partner * (double) sideSum) {
            return 1;
        }
        if (partner == leftSum) {
            for (int i = START; i < START + length; i++) {
                right[i] = left[i] - right[i];
            }
            return FrameCodes.LEFT_SIDE;
        }
        if (partner == rightSum) {
            for (int i = START; i < START + length; i++) {
                left[i] -= right[i];
            }
            return FrameCodes.SIDE_RIGHT;
        }
        for (int i = START; i < START + length; i++) {
            long side = left[i] - right[i];
            left[i] = right[i] + (side >> 1);
            right[i] = side;
        }
        return FrameCodes.MID_SIDE;
    }

    private void writeHeader(int length, int assignment) {
        int rateCode = FrameCodes.rateCode(format.rate());
        bits.write(FrameCodes.SYNC << 1, 16);
        bits.write(length == BLOCK_FRAMES ? BLOCK_SIZE_CODE : FrameCodes.SIZE_IN_16_BITS, 4);
        bits.write(rateCode, 4);
        bits.write(assignment, 4);
        bits.write(FrameCodes.depthCode(format.bits()) << 1, 4);
        writeCodedNumber(frames / BLOCK_FRAMES);
        if (length != BLOCK_FRAMES) {
            bits.write(length - 1L, 16);
        }
        if (rateCode >= FrameCodes.RATE_IN_HERTZ) {
            bits.write(rateCode == FrameCodes.RATE_IN_HERTZ ? format.rate() : format.rate() / 10, 16);
        }
        bits.writeHeaderChecksum();
    }

    /** Coded like a character in UTF-8: with n bytes after the first, there is room for 5n + 6 bits. */
    private void writeCodedNumber(long number) {
        if (number < 0x80) {
            bits.write(number, 8);
            return;
        }
        int more = (62 - Long.numberOfLeadingZeros(number)) / 5;
        bits.write((0xFF80 >> more) | (number >> (6 * more)), 8);
        for (int k = more - 1; k >= 0; k--) {
            bits.write(0x80 | ((number >> (6 * k)) & 0x3F), 8);
        }
    }
}
