package dev.varispeed.io.flac;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The MD5 of all the audio: interleaved, little-endian, in the fewest whole bytes. */
final class Signature {
    private static final int STEP_FRAMES = 1024;

    private final MessageDigest digest;
    private final int sampleBytes;
    private final byte[] bytes;

    Signature(StreamInfo info) {
        sampleBytes = (info.bits() + 7) / 8;
        bytes = new byte[STEP_FRAMES * info.channels() * sampleBytes];
        try {
            digest = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("this Java has no MD5, which FLAC needs", missing);
        }
    }

    /** Takes a block whose channels start at {@link Predictor#HISTORY}. */
    void update(long[][] channels, int frames) {
        int frameBytes = channels.length * sampleBytes;
        for (int done = 0; done < frames; done += STEP_FRAMES) {
            int count = Math.min(STEP_FRAMES, frames - done);
            for (int k = 0; k < frameBytes; k++) {
                spread(
                        channels[k / sampleBytes],
                        Predictor.HISTORY + done,
                        8 * (k % sampleBytes),
                        k,
                        frameBytes,
                        count);
            }
            digest.update(bytes, 0, count * frameBytes);
        }
    }

    String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }

    private void spread(long[] samples, int from, int shift, int offset, int stride, int count) {
        for (int i = 0, at = offset; i < count; i++, at += stride) {
            bytes[at] = (byte) (samples[from + i] >> shift);
        }
    }
}
