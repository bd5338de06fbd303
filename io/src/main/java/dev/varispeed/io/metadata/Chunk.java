package dev.varispeed.io.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A piece of metadata that is carried as bytes, laid out as in a little-endian WAV file. */
public record Chunk(String id, ByteBuffer body) {
    public static final String BEXT = "bext";
    public static final String IXML = "iXML";

    public static final String AXML = "axml";
    public static final String CHNA = "chna";
    public static final String XMP = "_PMX";
    public static final String GUANO = "guan";
    public static final String CART = "cart";
    public static final String ACID = "acid";

    /** A disc's tracks, laid out as FLAC's block; see {@link CueSheet}. */
    public static final String CUE_SHEET = "cue sheet";

    /** A sampler's tuning, which is the first {@link #SAMPLER_BYTES} of the chunk, and then its maker's own data. */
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

    /** A copy of the body that may be changed. */
    public ByteBuffer copyOfBody() {
        return ByteBuffer.allocate(body.remaining())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(body())
                .flip();
    }

    public boolean is(String name) {
        return id.equals(name);
    }

    /** Whether a chunk of this name means the same in WAV and AIFF, and is kept true when the audio changes. */
    public static boolean isPortable(String id) {
        return switch (id) {
            case BEXT, IXML, AXML, CHNA, XMP, GUANO, CART, ACID, "umid" -> true;
            default -> false;
        };
    }
}
