package dev.varispeed.io;

import dev.varispeed.io.aiff.AiffFormat;
import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.ffmpeg.FfmpegReader;
import dev.varispeed.io.ffmpeg.SharedDecoder;
import dev.varispeed.io.flac.FlacFormat;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.FileFormat;
import dev.varispeed.io.format.UnknownCodecException;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.id3.Id3Reader;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.wav.WavFormat;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list of formats. It tells from a file's first bytes which reader it needs, and from a container which writer. */
final class Formats {
    private static final List<FileFormat> ALL = List.of(new WavFormat(), new AiffFormat(), new FlacFormat());

    private Formats() {}

    static FileFormat of(Container container) {
        for (FileFormat format : ALL) {
            if (format.includes(container.name())) {
                return format;
            }
        }
        throw new IllegalArgumentException(container + " has no header to write");
    }

    /** The file is null for a stream. */
    static Decoding decode(
            ByteInput input, @Nullable Path file, @Nullable SharedDecoder batch, Warnings warnings, Levels levels)
            throws IOException {
        if (!input.hasMore()) {
            throw new IOException("is empty");
        }
        Path seekable = input.isSeekable() ? file : null;
        MetadataDraft draft = new MetadataDraft();
        byte[] head = input.peek(FileFormat.HEAD_BYTES);
        while (Text.id(head, 0).startsWith("ID3") && head[3] >= 2 && head[3] <= 4) {
            // Taggers put one before FLAC as well as MP3, and some put a new one before the old.
            draft.countEntry();
            int size = Id3Reader.sizeOf(head);
            draft.reserve("the ID3 tag", 0, size);
            Id3Reader.read(input.take(size, ByteOrder.BIG_ENDIAN), draft);
            head = input.peek(FileFormat.HEAD_BYTES);
        }
        try {
            for (FileFormat format : ALL) {
                if (format.recognises(head)) {
                    return format.open(input, draft, warnings, levels);
                }
            }
        } catch (UnknownCodecException compressed) {
            String kind = "is " + compressed.getMessage();
            if (seekable == null) {
                throw new IOException(kind + ", which can be read from a file but not from a pipe", compressed);
            }
            return FfmpegReader.open(input, seekable, batch, kind, new MetadataDraft(draft.build()), warnings, levels);
        }
        return FfmpegReader.open(input, seekable, batch, "is not WAV, AIFF or FLAC", draft, warnings, levels);
    }
}
