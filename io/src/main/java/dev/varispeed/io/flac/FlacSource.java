package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.pcm.SampleSource;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Reads the audio of a FLAC file, and checks each frame's checksum and at the end the MD5 signature. */
public final class FlacSource implements SampleSource {
    private static final int ID3_V1 = 'T' << 16 | 'A' << 8 | 'G';
    private static final int APE = 'A' << 16 | 'P' << 8 | 'E';
    private static final int STREAM_MARKER = 'f' << 24 | 'L' << 16 | 'a' << 8 | 'C';

    private final StreamInfo info;
    private final BitReader bits;
    private final FrameDecoder decoder;
    private final Signature signature;
    private final Consumer<String> warnings;
    private final double unit;
    private long decodedFrames;
    private int next;
    private int filled;
    private boolean ended;
    private String failure = "";

    /** The input is at the first frame. */
    public FlacSource(ByteInput input, StreamInfo info, Consumer<String> warnings) {
        this.info = info;
        this.warnings = warnings;
        bits = new BitReader(input);
        decoder = new FrameDecoder(bits, info);
        signature = new Signature(info);
        unit = Math.scalb(1.0, 1 - info.bits());
    }

    @Override
    public int read(float[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; done += step, next += step) {
            scale(decoder.samples, next, (float) unit, samples, offset + done, step);
        }
        return done;
    }

    @Override
    public int read(double[] samples, int offset, int count) throws IOException {
        int done = 0;
        for (int step; (step = available(count - done)) > 0; done += step, next += step) {
            scale(decoder.samples, next, unit, samples, offset + done, step);
        }
        return done;
    }

    private static void scale(int[] in, int from, float unit, float[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = (float) in[from + i] * unit;
        }
    }

    private static void scale(int[] in, int from, double unit, double[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = in[from + i] * unit;
        }
    }

    /** How many of the wanted samples the present block has, after decoding another if need be. */
    private int available(int wanted) throws IOException {
        if (next == filled && wanted > 0 && !ended && failure.isEmpty()) {
            decodeBlock();
        }
        if (!failure.isEmpty()) {
            throw new IOException(failure);
        }
        return Math.min(wanted, filled - next);
    }

    private void decodeBlock() throws IOException {
        boolean counted = info.frames() > 0;
        if (!bits.hasMore() || bits.peek(24) == ID3_V1 || bits.peek(24) == APE) {
            end(!counted);
            return;
        }
        long position = bits.bytePosition();
        int frames;
        try {
            if (bits.peek(32) == STREAM_MARKER) {
                failure = place(position) + secondStream();
                return;
            }
            frames = decoder.decode();
        } catch (EOFException cutShort) {
            ended = true;
            if (!counted) {
                warnings.accept("is cut short inside a block, after " + decodedFrames + " frames");
            }
            return;
        } catch (FrameDecoder.FormatChangeException change) {
            failure = place(position) + change.getMessage() + "; split the file there";
            return;
        } catch (IOException damage) {
            failure = place(position) + "the FLAC data is damaged: " + damage.getMessage();
            return;
        }
        next = 0;
        filled = frames * info.channels();
        signature.update(decoder.samples, filled);
        decodedFrames += frames;
        // Checked now, for a caller who reads the stated length and never asks for more.
        if (counted && decodedFrames >= info.frames()) {
            checkEnd();
        }
    }

    private void checkEnd() throws IOException {
        boolean exact = decodedFrames == info.frames();
        boolean more = bits.peek(15) == FrameCodes.SYNC || bits.peek(32) == STREAM_MARKER;
        if (exact && !more) {
            end(true);
            return;
        }
        if (exact) {
            // What follows may tell of a better reason.
            decodeBlock();
        }
        if (failure.isEmpty()) {
            failure = "holds more than the " + info.frames() + " frames that its header states";
        }
    }

    private String secondStream() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(8 + StreamInfo.BYTES);
        while (header.hasRemaining()) {
            header.put((byte) bits.unsigned(8));
        }
        StreamInfo second = StreamInfo.parse(header.slice(8, StreamInfo.BYTES));
        return "another FLAC stream starts (rate " + second.rate() + " Hz, depth " + second.bits() + " bits, channels "
                + second.channels() + "); split the file there";
    }

    private String place(long position) {
        return "byte " + position + ", at " + Math.rint(1000.0 * (double) decodedFrames / info.rate()) / 1000 + " s: ";
    }

    private void end(boolean whole) {
        ended = true;
        if (whole && !info.md5().equals(StreamInfo.NO_MD5) && !info.md5().equals(signature.finish())) {
            failure = "the audio does not match its MD5 checksum";
        }
    }
}
