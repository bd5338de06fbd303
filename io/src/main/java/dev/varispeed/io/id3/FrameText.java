package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.MetadataDraft;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The strings of one frame, in the encoding that its first byte names. */
final class FrameText {
    static final int UTF_8 = 3;

    private final ByteBuffer body;
    private final int encoding;

    /** Writers often give only a frame's first string a byte-order mark, and those that give none are on Windows. */
    private Charset wide;

    /** Takes the first byte of a body that has one. */
    FrameText(ByteBuffer body) {
        this.body = body;
        encoding = body.get();
        wide = encoding == 1 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** Reads up to and past a terminator, which in UTF-16 is two bytes. */
    String next() {
        if (encoding != 1 && encoding != 2) {
            return nextNarrow(body);
        }
        int end = body.position();
        while (end + 2 <= body.limit() && body.getShort(end) != 0) {
            end += 2;
        }
        ByteBuffer text = Text.cut(body, end - body.position());
        Text.cut(body, 2);
        char mark = text.hasRemaining() ? text.getChar(0) : 0;
        if (mark == 0xFEFF || mark == 0xFFFE) {
            wide = mark == 0xFEFF ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            text.position(2);
        }
        return Text.decode(text, wide);
    }

    /** The strings that are left, empty ones included. The limit on a file's entries bounds their number. */
    List<String> rest() {
        List<String> values = new ArrayList<>();
        while (body.hasRemaining() && values.size() <= MetadataDraft.MAX_ENTRIES) {
            values.add(next());
        }
        while (!values.isEmpty() && values.get(values.size() - 1).isEmpty()) {
            values.remove(values.size() - 1);
        }
        return values;
    }

    /** A string of single bytes. Taggers put UTF-8 under the code for Latin-1 too. */
    static String nextNarrow(ByteBuffer body) {
        int end = body.position();
        while (end < body.limit() && body.get(end) != 0) {
            end++;
        }
        String text = Text.decode(Text.cut(body, end - body.position()));
        Text.cut(body, 1);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
