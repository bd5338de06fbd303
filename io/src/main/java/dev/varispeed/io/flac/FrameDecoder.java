package dev.varispeed.io.flac;

import java.io.IOException;
import java.util.Arrays;

/** Decodes one frame at a time (section 9). A failure's message is its cause alone. */
final class FrameDecoder {
    private static final int START = Predictor.HISTORY;

    /** The latest block, interleaved. */
    int[] samples = new int[0];

    private final double[][] channels;
    private final BitReader bits;
    private final StreamInfo info;
    private final Predictor predictor = new Predictor();
    private int headerCrc;
    private int assignment;
    private long nextFrameNumber = -1;
    private long nextSampleNumber = -1;

    FrameDecoder(BitReader bits, StreamInfo info) {
        this.bits = bits;
        this.info = info;
        channels = new double[info.channels()][0];
    }

    /** A sound frame whose rate, depth or number of channels is not the stream's. */
    static final class FormatChangeException extends IOException {
        private static final long serialVersionUID = 1;

        FormatChangeException(String what, int from, int to, String unit) {
            super("its " + what + " changes from " + from + " to " + to + unit);
        }
    }

    /** Returns the length of the block. */
    int decode() throws IOException {
        bits.startFrame();
        int frames = readHeader();
        if (samples.length < frames * channels.length) {
            samples = new int[frames * channels.length];
            for (int channel = 0; channel < channels.length; channel++) {
                channels[channel] = new double[START + frames];
            }
        }
        for (int channel = 0; channel < channels.length; channel++) {
            readSubframe(channels[channel], frames, info.bits() + (FrameCodes.isSide(assignment, channel) ? 1 : 0));
        }
        if (!bits.endFrame()) {
            throw new IOException("a frame's checksum is wrong");
        }
        if (channels.length == 2) {
            interleaveStereo(channels[0], channels[1], assignment, samples, frames);
        } else {
            for (int channel = 0; channel < channels.length; channel++) {
                interleave(channels[channel], samples, channel, channels.length, frames);
            }
        }
        return frames;
    }

    private int readHeader() throws IOException {
        headerCrc = 0;
        require(headerBytes(2) >> 1 == FrameCodes.SYNC, "no frame starts here");
        int codes = headerBytes(2);
        long number = readCodedNumber();
        int sizeCode = codes >> 12;
        int frames = switch (sizeCode) {
            case 0 -> 0;
            case 1 -> 192;
            case FrameCodes.SIZE_IN_8_BITS -> headerBytes(1) + 1;
            case FrameCodes.SIZE_IN_16_BITS -> headerBytes(2) + 1;
            default -> (sizeCode < 6 ? 144 : 1) << sizeCode;
        };
        int rate = switch (codes >> 8 & 15) {
            case FrameCodes.RATE_IN_KILOHERTZ -> 1000 * headerBytes(1);
            case FrameCodes.RATE_IN_HERTZ -> headerBytes(2);
            case FrameCodes.RATE_IN_TENS -> 10 * headerBytes(2);
            default -> FrameCodes.rate(codes >> 8 & 15);
        };
        headerBytes(1);
        require(headerCrc == 0, "a frame header's checksum is wrong");
        assignment = codes >> 4 & 15;
        int depth = FrameCodes.depth(codes >> 1 & 7);
        require(frames > 0 && assignment <= FrameCodes.MID_SIDE, "a frame header uses a reserved code");
        require(rate >= 0 && depth >= 0, "a frame header uses a reserved code");
        requireSame("rate", info.rate(), rate, " Hz");
        requireSame("depth", info.bits(), depth, " bits");
        requireSame("number of channels", info.channels(), assignment < FrameCodes.LEFT_SIDE ? assignment + 1 : 2, "");
        // Early encoders count samples without saying so, and a cut stream may start anywhere.
        require(nextFrameNumber < 0 || number == nextFrameNumber || number == nextSampleNumber, "frames are missing");
        nextFrameNumber = number + 1;
        nextSampleNumber = number + frames;
        return frames;
    }

    /** Coded like a character in UTF-8, in up to seven bytes. */
    private long readCodedNumber() throws IOException {
        int first = headerBytes(1);
        int ones = Integer.numberOfLeadingZeros(~first << 24 | 1 << 23);
        long number = first & 0x7F >> ones;
        for (int more = ones - 1; more > 0; more--) {
            number = number << 6 | (headerBytes(1) & 0x3F);
        }
        return number;
    }

    private int headerBytes(int count) throws IOException {
        int value = 0;
        for (int i = 0; i < count; i++) {
            int next = bits.unsigned(8);
            headerCrc = Crc.update8(headerCrc, next);
            value = value << 8 | next;
        }
        return value;
    }

    private void readSubframe(double[] x, int frames, int fullDepth) throws IOException {
        int type = bits.unsigned(7);
        long wasted = bits.unsigned(1) == 0 ? 0 : bits.unary() + 1;
        require(wasted < fullDepth, "a subframe has no bits left");
        int depth = fullDepth - (int) wasted;
        if (type == FrameCodes.CONSTANT) {
            Arrays.fill(x, START, START + frames, (double) bits.signed(depth));
        } else if (type == FrameCodes.VERBATIM) {
            readPlain(x, START, START + frames, depth);
        } else {
            readPredicted(x, frames, depth, type);
        }
        if (wasted > 0) {
            for (int i = START; i < START + frames; i++) {
                x[i] *= (double) (1L << wasted);
            }
        }
    }

    private void readPredicted(double[] x, int frames, int depth, int type) throws IOException {
        boolean linear = type > FrameCodes.LINEAR;
        int order = type - (linear ? FrameCodes.LINEAR : FrameCodes.FIXED);
        require(
                order >= 0 && order <= Math.min(frames, linear ? Predictor.MAX_ORDER : Predictor.MAX_FIXED_ORDER),
                "a subframe is of no valid type");
        readPlain(x, START, START + order, depth);
        if (linear) {
            int precision = bits.unsigned(4) + 1;
            predictor.reset(order, (int) bits.signed(5));
            require(precision < 16 && predictor.shift >= 0, "a predictor is not valid");
            for (int k = 0; k < order; k++) {
                predictor.coefficients[k] = (int) bits.signed(precision);
            }
        } else {
            predictor.setFixed(order);
        }
        readResiduals(x, frames, order);
        predictor.restore(x, frames);
    }

    private void readResiduals(double[] x, int frames, int order) throws IOException {
        int method = bits.unsigned(2);
        int partitionOrder = bits.unsigned(4);
        int length = frames >> partitionOrder;
        require(method < 2 && length << partitionOrder == frames && length >= order, "a residual is not valid");
        int parameterBits = 4 + method;
        for (int start = 0; start < frames; start += length) {
            int from = START + Math.max(start, order);
            int parameter = bits.unsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                readPlain(x, from, START + start + length, bits.unsigned(5));
            } else {
                bits.rice(parameter, x, from, START + start + length);
            }
        }
    }

    private void readPlain(double[] out, int from, int to, int depth) throws IOException {
        for (int i = from; i < to; i++) {
            out[i] = (double) bits.signed(depth);
        }
    }

    private static void interleave(double[] x, int[] out, int first, int stride, int frames) {
        for (int i = 0, at = first; i < frames; i++, at += stride) {
            out[at] = (int) whole(x[START + i]);
        }
    }

    /**
     * One loop serves all four assignments, and so is compiled once. The right channel is the first less none, half or
     * all of the second, or it is the second itself; the left is the first, or the right plus the side.
     */
    private static void interleaveStereo(double[] first, double[] second, int assignment, int[] out, int frames) {
        int half = assignment == FrameCodes.MID_SIDE ? 1 : 0;
        long sideIsSecond = assignment == FrameCodes.MID_SIDE || assignment == FrameCodes.LEFT_SIDE ? -1 : 0;
        long leftIsSum = assignment >= FrameCodes.LEFT_SIDE ? -1 : 0;
        for (int i = 0; i < frames; i++) {
            long a = whole(first[START + i]);
            long b = whole(second[START + i]);
            long right = b + ((a - (b >> half) - b) & sideIsSecond);
            out[2 * i] = (int) (a + ((b + ((right - a) & sideIsSecond)) & leftIsSum));
            out[2 * i + 1] = (int) right;
        }
    }

    /** Adding 1.5 * 2^52 leaves a whole number in the low bits, which is quicker than a cast. */
    private static long whole(double value) {
        return Double.doubleToRawLongBits(value + 0x1.8p52) - 0x4338_0000_0000_0000L;
    }

    /** A frame's value of 0 defers to the stream's. */
    private static void requireSame(String what, int stream, int frame, String unit) throws FormatChangeException {
        if (frame != 0 && frame != stream) {
            throw new FormatChangeException(what, stream, frame, unit);
        }
    }

    private static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }
}
