package dev.varispeed.io.chunk;

import dev.varispeed.io.id3.Id3Reader;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.ForeignChunk.Dependence;
import dev.varispeed.io.metadata.MetadataDraft;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Sorts the chunks that no reader takes apart: kept true, carried as they are, or dropped as padding. */
public final class CarriedChunks {
    private CarriedChunks() {}

    /** Padding, and what the writer makes afresh. */
    public static boolean isDisposable(String id) {
        return switch (id) {
            case "JUNK", "junk", "PAD ", "pad ", "FLLR", "filr", "Fake", "elm1", "elmo" -> true;
            case "fmt ", "fact", "ds64", "COMM", "FVER" -> true;
            default -> false;
        };
    }

    public static boolean isUnderstood(String id) {
        return Chunk.isPortable(id) || id.equalsIgnoreCase("id3 ");
    }

    /** The family is one of {@link ForeignChunk}'s. */
    public static void keep(String family, String id, ByteBuffer body, MetadataDraft draft) throws IOException {
        if (Chunk.isPortable(id)) {
            draft.addChunk(id, body);
        } else if (id.equalsIgnoreCase("id3 ")) {
            Id3Reader.read(body, draft);
        } else if (!isDisposable(id)) {
            draft.foreign.add(new ForeignChunk(family, id, body, dependenceOf(id)));
        }
    }

    private static Dependence dependenceOf(String id) {
        return switch (id) {
            // An icon or title to display, and Soundminer's and Apple's descriptive fields.
            case "DISP", "SMED", "cate" -> Dependence.NOTHING;
            case "MD5 " -> Dependence.BYTES;
            case "PEAK", "levl", "ovwf", "LGWV", "minf", "DGDA" -> Dependence.OVERVIEW;
            default -> Dependence.SAMPLES;
        };
    }
}
