package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.pcm.SampleSource;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads the audio of a FLAC file, and checks each frame's checksum and at the end the MD5 signature. */
public final class FlacSource implements SampleSource {
    private static final int ID3_V1 = 'T' << 16 | 'A' << 8 | 'G';
    private static final int APE = 'A' << 16 | 'P' << 8 | 'E';

    private final StreamInfo info;
    private final BitReader bits;
    private final FrameDecoder decoder;
    private final Signature signature;
    private final Consumer<String> warnings;
    private final double scale;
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
        scale = Math.scalb(1.0, 1 - info.bits());
    }

    @Override
    public int read(float[] samples, int offset, int count) throws IOException {
        int channels = info.channels();
        int done = 0;
        for (int frames; (frames = available(count - done)) > 0; done += frames * channels, next += frames) {
            for (int channel = 0; channel < channels; channel++) {
                spread(decoder.channels[channel], frames, samples, offset + done + channel);
            }
        }
        return done;
    }

    @Override
    public int read(double[] samples, int offset, int count) throws IOException {
        int channels = info.channels();
        int done = 0;
        for (int frames; (frames = available(count - done)) > 0; done += frames * channels, next += frames) {
            for (int channel = 0; channel < channels; channel++) {
                spread(decoder.channels[channel], frames, samples, offset + done + channel);
            }
        }
        return done;
    }

    private void spread(long[] block, int frames, float[] out, int first) {
        int from = Predictor.HISTORY + next;
        int stride = info.channels();
        float unit = (float) scale;
        for (int i = 0, at = first; i < frames; i++, at += stride) {
            out[at] = (float) (int) block[from + i] * unit;
        }
    }

    private void spread(long[] block, int frames, double[] out, int first) {
        int from = Predictor.HISTORY + next;
        int stride = info.channels();
        for (int i = 0, at = first; i < frames; i++, at += stride) {
            out[at] = (int) block[from + i] * scale;
        }
    }

    /** How many frames of the wanted samples the present block has, after decoding another if need be. */
    private int available(int wantedSamples) throws IOException {
        if (next == filled && wantedSamples > 0 && !ended && failure.isEmpty()) {
            decodeBlock();
        }
        if (!failure.isEmpty()) {
            throw new IOException(failure);
        }
        return Math.min(wantedSamples / info.channels(), filled - next);
    }

    private void decodeBlock() throws IOException {
        boolean counted = info.frames() > 0;
        if (!bits.hasMore() || bits.peek(24) == ID3_V1 || bits.peek(24) == APE) {
            end(!counted);
            return;
        }
        long position = bits.bytePosition();
        try {
            filled = decoder.decode();
        } catch (EOFException cutShort) {
            ended = true;
            if (!counted) {
                warnings.accept("is cut short inside a block, after " + decodedFrames + " frames");
            }
            return;
        } catch (IOException damage) {
            failure = "byte " + position + ", at " + Math.rint(1000.0 * decodedFrames / info.rate()) / 1000
                    + " s: the FLAC data is damaged: " + damage.getMessage();
            return;
        }
        next = 0;
        signature.update(decoder.channels, filled);
        decodedFrames += filled;
        // Checked now, for a caller who reads the stated length and never asks for more.
        if (counted && decodedFrames >= info.frames()) {
            if (decodedFrames > info.frames() || bits.peek(15) == FrameCodes.SYNC) {
                failure = "holds more than the " + info.frames() + " frames that its header states";
            } else {
                end(true);
            }
        }
    }

    private void end(boolean whole) {
        ended = true;
        if (whole && !info.md5().equals(StreamInfo.NO_MD5) && !info.md5().equals(signature.finish())) {
            failure = "the audio does not match its MD5 checksum";
        }
    }
}
