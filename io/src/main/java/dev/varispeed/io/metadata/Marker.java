package dev.varispeed.io.metadata;

import java.nio.ByteBuffer;

/**
 * A marked point, or with a length a region. Its label and note may be empty.
 *
 * @param key the number by which a WAV file's other chunks refer to it, or {@link #NO_KEY}
 * @param purpose what follows the length in WAV's {@code ltxt}: purpose, language and text; or empty
 */
public record Marker(long frame, long lengthFrames, String label, String note, long key, ByteBuffer purpose) {
    public static final long NO_KEY = -1;

    public Marker(long frame, long lengthFrames, String label, String note) {
        this(frame, lengthFrames, label, note, NO_KEY, ByteBuffer.allocate(0));
    }

    public Marker between(long start, long end) {
        return new Marker(start, end - start, label, note, key, purpose);
    }
}
