package dev.varispeed.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Picks a text file's encoding from its first bytes. */
final class TextDecoding {
    private static final int SAMPLE_BYTES = 4096;

    private TextDecoding() {}

    /** The text, with any byte-order mark still at its start. */
    static Reader decode(InputStream bytes) throws IOException, TableException {
        byte[] start = bytes.readNBytes(SAMPLE_BYTES);
        return new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(start), bytes), charsetOf(start));
    }

    private static Charset charsetOf(byte[] start) throws TableException {
        if (start.length < 4) {
            return UTF_8;
        }
        int first = ByteBuffer.wrap(start).getInt();
        if (first == 0x504B0304 || first == 0xD0CF11E0) {
            throw new TableException("this is a workbook or an archive; save the sheet as CSV");
        }
        if (first == 0xFFFE0000 || first == 0x0000FEFF) {
            return Charset.forName(first < 0 ? "UTF-32LE" : "UTF-32BE");
        }
        if (first >>> 16 == 0xFFFE || (start[1] == 0 && start[3] == 0)) {
            return UTF_16LE;
        }
        if (first >>> 16 == 0xFEFF || (start[0] == 0 && start[2] == 0)) {
            return UTF_16BE;
        }
        // Digits and column names are the same in every legacy code page, so which one it is does not matter.
        boolean broken = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return broken ? ISO_8859_1 : UTF_8;
    }
}
