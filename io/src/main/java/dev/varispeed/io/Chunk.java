package dev.varispeed.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A piece of metadata that is carried as bytes, laid out as in a little-endian WAV file. */
record Chunk(String id, ByteBuffer body) {
    static final String BEXT = "bext";
    static final String IXML = "iXML";

    /** A sampler's tuning: the first {@link #SAMPLER_BYTES} of the chunk, without its loops. */
    static final String SAMPLER = "smpl";

    /** A sampler's root note, detuning, gain, and ranges of notes and velocities, a byte each. */
    static final String INSTRUMENT = "inst";

    /** Cover art, laid out as FLAC's picture block. */
    static final String PICTURE = "picture";

    static final int SAMPLER_BYTES = 28;
    static final int INSTRUMENT_BYTES = 7;

    /** The fixed part of {@code bext}, and the place of its time reference (EBU Tech 3285). */
    static final int BEXT_BYTES = 602;

    static final int BEXT_TIME_INDEX = 338;

    /** A view of its own for each caller, so that metadata can be shared between threads. */
    @Override
    public ByteBuffer body() {
        return body.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean is(String name) {
        return id.equals(name);
    }

    /** Whether a chunk of this name means the same in WAV and AIFF, and stays true when the audio is resampled. */
    static boolean isPortable(String id) {
        return switch (id) {
            case BEXT, IXML, "axml", "chna", "_PMX", "umid" -> true;
            default -> false;
        };
    }
}
