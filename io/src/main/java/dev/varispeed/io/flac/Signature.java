package dev.varispeed.io.flac;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The MD5 of all the audio: interleaved, little-endian, in the fewest whole bytes. */
final class Signature {
    /** The bytes of one step stay in the first-level cache. */
    private static final int STEP_SAMPLES = 2048;

    private final MessageDigest digest;
    private final int sampleBytes;
    private final byte[] bytes = new byte[STEP_SAMPLES * Integer.BYTES];

    Signature(StreamInfo info) {
        sampleBytes = (info.bits() + 7) / 8;
        try {
            digest = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("this Java has no MD5, which FLAC needs", missing);
        }
    }

    void update(int[] samples, int count) {
        for (int done = 0; done < count; done += STEP_SAMPLES) {
            int step = Math.min(STEP_SAMPLES, count - done);
            pack(samples, done, step, sampleBytes, bytes);
            digest.update(bytes, 0, step * sampleBytes);
        }
    }

    String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Each sample is stored as four bytes, and the next overwrites those that are spare. */
    private static void pack(int[] samples, int from, int count, int sampleBytes, byte[] bytes) {
        for (int i = 0, at = 0; i < count; i++, at += sampleBytes) {
            ByteWords.LITTLE_INT.set(bytes, at, samples[from + i]);
        }
    }
}
