package dev.varispeed.io;

import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.upkeep.AudioChanges;

/** Tells metadata what a writer's own settings do to the audio. */
final class OutputMetadata {
    private OutputMetadata() {}

    /** Corrects the header's metadata in place, and returns a copy of the result. */
    static Metadata prepare(AudioHeader header, boolean amb, Dither dither, boolean seekable, Warnings warnings) {
        MetadataDraft metadata = header.metadata();
        AudioChanges.write(
                metadata, header.shape(), rounding(metadata, SampleFormat.of(header.format()), dither), seekable);
        if (amb && !metadata.ambisonic) {
            markAmbisonic(metadata, header.channels(), warnings);
        }
        return new Metadata(new MetadataDraft(metadata));
    }

    /** The extension .amb asks for B-format, which has 3 to 9, 11 or 16 channels. FLAC lends any four a layout. */
    private static void markAmbisonic(MetadataDraft metadata, int channels, Warnings warnings) {
        boolean fits = (channels >= 3 && channels <= 9) || channels == 11 || channels == 16;
        if (fits && (metadata.channelMask == 0 || channels == 4)) {
            metadata.ambisonic = true;
            metadata.channelMask = 0;
        } else {
            warnings.add("its channels are not B-format, so it is written as plain WAV");
        }
    }

    /** For the coding history: how samples lose precision on their way into the file, or empty if they do not. */
    private static String rounding(MetadataDraft metadata, SampleFormat format, Dither dither) {
        if (dither != Dither.NONE && !format.isFloat()) {
            return dither == Dither.SHAPED ? "noise-shaped dither" : "TPDF dither";
        }
        AudioShape source = metadata.source;
        return source == null || format.includes(SampleFormat.of(source.type())) ? "" : "rounded to " + format;
    }
}
