package dev.varispeed.io.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A piece of metadata that is carried as bytes, laid out as in a little-endian WAV file. */
public record Chunk(String id, ByteBuffer body) {
    public static final String BEXT = "bext";
    public static final String IXML = "iXML";

    /** A sampler's tuning: the first {@link #SAMPLER_BYTES} of the chunk, without its loops. */
    public static final String SAMPLER = "smpl";

    /** A sampler's root note, detuning, gain, and ranges of notes and velocities, a byte each. */
    public static final String INSTRUMENT = "inst";

    /** Cover art, laid out as FLAC's picture block. */
    public static final String PICTURE = "picture";

    public static final int SAMPLER_BYTES = 28;
    public static final int INSTRUMENT_BYTES = 7;

    /** The fixed part of {@code bext}, and the place of its time reference (EBU Tech 3285). */
    public static final int BEXT_BYTES = 602;

    public static final int BEXT_TIME_INDEX = 338;

    /** A view of its own for each caller, so that metadata can be shared between threads. */
    @Override
    public ByteBuffer body() {
        return body.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    public boolean is(String name) {
        return id.equals(name);
    }

    /** Whether a chunk of this name means the same in WAV and AIFF, and stays true when the audio is resampled. */
    public static boolean isPortable(String id) {
        return switch (id) {
            case BEXT, IXML, "axml", "chna", "_PMX", "umid" -> true;
            default -> false;
        };
    }
}
