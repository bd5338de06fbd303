package dev.varispeed.io.metadata;

import java.nio.ByteBuffer;

/**
 * Metadata that is not understood, and so can only be carried, to a container of its own family.
 *
 * @param family one of the constants here, or a format's own name for its blocks
 * @param id its name within the family
 * @param dependence the change of the audio that may make it untrue
 */
public record ForeignChunk(String family, String id, ByteBuffer body, Dependence dependence) {
    public static final String RIFF = "RIFF";
    public static final String RIFX = "RIFX";
    public static final String AIFF = "AIFF";

    /** What a chunk depends on. */
    public enum Dependence {
        NOTHING,
        CHANNELS,
        /** Assumed of anything unknown, which may count frames or state levels. */
        SAMPLES,
        /** The samples as they are stored, as a checksum does. */
        BYTES,
        /** As {@link #BYTES}, but editors rebuild it, so its loss is not worth a warning. */
        OVERVIEW
    }

    /** A view of its own for each caller, so that metadata can be shared between threads. */
    @Override
    public ByteBuffer body() {
        return body.slice();
    }
}
