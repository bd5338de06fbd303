package dev.varispeed.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** A kind of audio file. */
public enum Container {
    /** RIFF WAVE, with or without broadcast metadata. Written as {@link #RF64} once it passes 4 GB. */
    WAV,
    /** Big-endian WAV. */
    RIFX,
    /** WAV with 64-bit sizes (EBU Tech 3306). */
    RF64,
    /** WAV with 64-bit sizes (ITU-R BS.2088). */
    BW64,
    /** Audio Interchange File Format. Written as {@link #AIFC} if the samples are not integers. */
    AIFF,
    /** AIFF with a stated encoding. */
    AIFC,
    /** Free Lossless Audio Codec (RFC 9639). */
    FLAC,
    /** Samples with no header; written little-endian. */
    RAW,
    /** Anything else that ffmpeg decodes. It cannot be written. */
    OTHER;

    /**
     * The container that a name's extension asks for, if it is one that can be written.
     *
     * @param file its path
     * @return the container, or empty
     */
    public static Optional<Container> forFile(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : forExtension(name.substring(dot + 1));
    }

    /**
     * The container for an extension without its dot, in any letter case, if it is one that can be written.
     *
     * @param extension such as {@code flac}
     * @return the container, or empty
     */
    public static Optional<Container> forExtension(String extension) {
        return switch (extension.toLowerCase(Locale.ROOT)) {
            case "wav", "wave", "bwf", "amb" -> Optional.of(WAV);
            case "rifx" -> Optional.of(RIFX);
            case "rf64" -> Optional.of(RF64);
            case "bw64" -> Optional.of(BW64);
            case "aif", "aiff" -> Optional.of(AIFF);
            case "aifc" -> Optional.of(AIFC);
            case "flac" -> Optional.of(FLAC);
            case "raw", "pcm" -> Optional.of(RAW);
            default -> Optional.empty();
        };
    }

    /**
     * Whether samples can be written to this container in that format.
     *
     * @param format the stored format
     * @return true if they can
     */
    public boolean holds(SampleFormat format) {
        if (this == FLAC) {
            return !format.isFloat() && !format.isCompanded() && format.bits() >= 4 && format.bits() <= 32;
        }
        return this != OTHER && (format.isFloat() || (format.bits() % 8 == 0 && format.bits() <= 32));
    }

    /**
     * The format to write samples in that came in the given one: the same if possible, or else the closest.
     *
     * @param format the source's format
     * @return a format that this container {@link #holds}
     */
    public SampleFormat nearest(SampleFormat format) {
        if (format.isCompanded() && (this == FLAC || this == AIFF)) {
            return SampleFormat.S16;
        }
        if (holds(format)) {
            return format;
        }
        if (format.isFloat()) {
            return SampleFormat.S24;
        }
        if (format.bits() > 32) {
            return this == FLAC ? SampleFormat.S32 : SampleFormat.F64;
        }
        return SampleFormat.signed(8 * format.bytes());
    }
}
