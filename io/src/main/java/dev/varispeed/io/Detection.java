package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.pcm.Levels;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first bytes which reader it needs. */
final class Detection {
    private Detection() {}

    /** The file is null for a stream. */
    static Decoding decode(ByteInput input, @Nullable Path file, Warnings warnings, Levels levels) throws IOException {
        if (!input.hasMore()) {
            throw new IOException("is empty");
        }
        Path seekable = input.isSeekable() ? file : null;
        MetadataDraft draft = new MetadataDraft();
        byte[] head = input.peek(12);
        if (Text.id(head, 0).startsWith("ID3") && head[3] >= 2 && head[3] <= 4) {
            // Taggers put one before FLAC as well as MP3.
            int size = Id3Reader.sizeOf(head);
            draft.reserve("the ID3 tag", 0, size);
            Id3Reader.read(input.take(size, ByteOrder.BIG_ENDIAN), draft);
            head = input.peek(12);
        }
        String magic = Text.id(head, 0);
        String form = Text.id(head, 8);
        try {
            if (isWav(magic) && form.equals("WAVE")) {
                return WavReader.open(input, draft, warnings, levels);
            }
            if (magic.equals("FORM") && (form.equals("AIFF") || form.equals("AIFC"))) {
                return AiffReader.open(input, draft, warnings, levels);
            }
        } catch (UnknownCodecException compressed) {
            String kind = "is " + compressed.getMessage();
            if (seekable == null) {
                throw new IOException(kind + ", which can be read from a file but not from a pipe", compressed);
            }
            return FfmpegSource.open(input, seekable, kind, new MetadataDraft(draft.build()), warnings, levels);
        }
        if (magic.equals("fLaC")) {
            return FlacReader.open(input, draft, warnings);
        }
        return FfmpegSource.open(input, seekable, "is not WAV, AIFF or FLAC", draft, warnings, levels);
    }

    private static boolean isWav(String magic) {
        return magic.equals("RIFF") || magic.equals("RIFX") || magic.equals("RF64") || magic.equals("BW64");
    }
}
