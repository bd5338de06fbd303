package dev.varispeed.io.upkeep;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/** Changes a draft's chunks of one name. */
final class ChunkEdits {
    private ChunkEdits() {}

    /** Hands the edit a copy of each body that has at least so many bytes. */
    static void editBytes(MetadataDraft draft, String id, int minBytes, UnaryOperator<ByteBuffer> edit) {
        draft.chunks.replaceAll(chunk -> chunk.is(id) && chunk.body().remaining() >= minBytes
                ? new Chunk(id, edit.apply(chunk.copyOfBody()))
                : chunk);
    }

    static void editText(MetadataDraft draft, String id, UnaryOperator<String> edit) {
        draft.chunks.replaceAll(chunk -> {
            if (!chunk.is(id)) {
                return chunk;
            }
            String old = textOf(chunk);
            String text = edit.apply(old);
            return text.equals(old) ? chunk : new Chunk(id, ByteBuffer.wrap(text.getBytes(charsetOf(chunk))));
        });
    }

    /** The text of the first chunk of that name, or empty. */
    static String textOf(MetadataDraft draft, String id) {
        Chunk chunk = draft.chunk(id);
        return chunk == null ? "" : textOf(chunk);
    }

    static void remove(MetadataDraft draft, String id, String what) {
        if (draft.chunks.removeIf(chunk -> chunk.is(id))) {
            draft.noteRemoved(what);
        }
    }

    private static String textOf(Chunk chunk) {
        return Text.decode(chunk.body(), charsetOf(chunk));
    }

    /** Latin-1 maps bytes to characters and back unchanged, so it serves for UTF-8 and every code page. */
    private static Charset charsetOf(Chunk chunk) {
        return switch (chunk.body().remaining() < 2 ? 0 : chunk.body().getChar(0)) {
            case 0xFEFF, '<' -> StandardCharsets.UTF_16LE;
            case 0xFFFE, '<' << 8 -> StandardCharsets.UTF_16BE;
            default -> StandardCharsets.ISO_8859_1;
        };
    }
}
