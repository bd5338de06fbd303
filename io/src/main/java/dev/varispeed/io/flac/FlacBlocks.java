package dev.varispeed.io.flac;

/** The names and numbers of FLAC's metadata (RFC 9639, section 8). */
final class FlacBlocks {
    static final int STREAM_INFO = 0;
    static final int PADDING = 1;
    static final int APPLICATION = 2;
    static final int SEEK_TABLE = 3;
    static final int COMMENTS = 4;
    static final int CUE_SHEET = 5;
    static final int PICTURE = 6;
    static final int FORBIDDEN = 127;
    static final int LAST = 0x80;
    static final int MAX_BYTES = 0xFF_FFFF;

    /** The application under which {@code flac --keep-foreign-metadata} stores a WAV file's chunks, one a block. */
    static final String RIFF = "riff";

    /** The same for an AIFF file. */
    static final String AIFF = "aiff";

    /** The family of blocks that are only carried. Each is kept with its type as its first byte. */
    static final String FAMILY = "FLAC";

    static final String MASK_TAG = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";
    static final String TIME_TAG = "TIME_REFERENCE";

    /** By number of channels (section 9.1.3); mono and stereo need no statement. */
    private static final int[] USUAL_MASKS = {0, 0, 0, 0x7, 0x33, 0x607, 0x60F, 0x70F, 0x63F};

    private FlacBlocks() {}

    /** The layout that FLAC implies where no tag states one. */
    static int usualMask(int channels) {
        return USUAL_MASKS[channels];
    }
}
