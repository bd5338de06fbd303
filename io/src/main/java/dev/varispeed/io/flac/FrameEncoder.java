package dev.varispeed.io.flac;

/** Codes one block as a frame (section 9), with about the effort of the reference encoder's default. */
final class FrameEncoder {
    private static final int START = Predictor.HISTORY;

    private final StreamInfo format;
    private final int blockFrames;
    private final SubframeEncoder subframes = new SubframeEncoder();
    private final int[][] channels;

    /** Every block but the last has this length, a power of two from 256. */
    FrameEncoder(StreamInfo format, int blockFrames) {
        this.format = format;
        this.blockFrames = blockFrames;
        channels = new int[format.channels()][START + blockFrames];
    }

    /** Adds the frame of so many interleaved samples, and returns its size in bytes. */
    int encode(int[] samples, int count, long number, BitWriter bits) {
        int length = count / channels.length;
        for (int channel = 0; channel < channels.length; channel++) {
            gather(samples, channel, channels.length, channels[channel], length);
        }
        // Few decoders cope with the 33-bit side channel of 32-bit audio.
        boolean stereo = channels.length == 2 && format.bits() < 32;
        int assignment = stereo ? chooseStereo(channels[0], channels[1], length) : channels.length - 1;
        if (assignment == FrameCodes.MID_SIDE) {
            toMidAndSide(channels[0], channels[1], length);
        } else if (assignment >= FrameCodes.LEFT_SIDE) {
            subtract(channels[0], channels[1], channels[assignment == FrameCodes.LEFT_SIDE ? 1 : 0], length);
        }
        writeHeader(bits, length, assignment, number);
        for (int channel = 0; channel < channels.length; channel++) {
            int depth = format.bits() + (FrameCodes.isSide(assignment, channel) ? 1 : 0);
            subframes.encode(bits, channels[channel], length, depth);
        }
        return bits.endFrame();
    }

    private static void gather(int[] samples, int first, int stride, int[] x, int length) {
        for (int i = 0, at = first; i < length; i++, at += stride) {
            x[START + i] = samples[at];
        }
    }

    /** The code of the pair whose second differences are smallest, judged by every seventh. */
    private static int chooseStereo(int[] left, int[] right, int length) {
        long leftSum = 1;
        long rightSum = 1;
        long doubleMidSum = 2;
        long sideSum = 1;
        for (int i = START + 2; i < START + length; i += 7) {
            long l = left[i] - 2L * left[i - 1] + left[i - 2];
            long r = right[i] - 2L * right[i - 1] + right[i - 2];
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
        return partner == leftSum
                ? FrameCodes.LEFT_SIDE
                : partner == rightSum ? FrameCodes.SIDE_RIGHT : FrameCodes.MID_SIDE;
    }

    private static void subtract(int[] left, int[] right, int[] side, int length) {
        for (int i = START; i < START + length; i++) {
            side[i] = left[i] - right[i];
        }
    }

    private static void toMidAndSide(int[] left, int[] right, int length) {
        for (int i = START; i < START + length; i++) {
            int side = left[i] - right[i];
            left[i] = right[i] + (side >> 1);
            right[i] = side;
        }
    }

    private void writeHeader(BitWriter bits, int length, int assignment, long number) {
        int rateCode = FrameCodes.rateCode(format.rate());
        bits.write(FrameCodes.SYNC << 1, 16);
        bits.write(length == blockFrames ? Integer.numberOfTrailingZeros(length) : FrameCodes.SIZE_IN_16_BITS, 4);
        bits.write(rateCode, 4);
        bits.write(assignment, 4);
        bits.write(FrameCodes.depthCode(format.bits()) << 1, 4);
        writeCodedNumber(bits, number);
        if (length != blockFrames) {
            bits.write(length - 1L, 16);
        }
        if (rateCode >= FrameCodes.RATE_IN_HERTZ) {
            bits.write(rateCode == FrameCodes.RATE_IN_HERTZ ? format.rate() : format.rate() / 10, 16);
        }
        bits.writeHeaderChecksum();
    }

    /** Coded like a character in UTF-8: with n bytes after the first, there is room for 5n + 6 bits. */
    private static void writeCodedNumber(BitWriter bits, long number) {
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
