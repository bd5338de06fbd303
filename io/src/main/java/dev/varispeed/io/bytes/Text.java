package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text in headers. */
public final class Text {
    private Text() {}

    /** The four-character name at an index. */
    public static String id(byte[] bytes, int index) {
        return new String(bytes, index, 4, StandardCharsets.ISO_8859_1);
    }

    /** Reads a four-character name. */
    public static String id(ByteBuffer bytes) {
        byte[] name = new byte[4];
        bytes.get(name);
        return id(name, 0);
    }

    /** Whether this could name a chunk, as opposed to being samples or padding. */
    public static boolean isId(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) < ' ' || id.charAt(i) > '~') {
                return false;
            }
        }
        return id.charAt(0) != ' ';
    }

    /** Takes the next bytes as a buffer of their own, or all that are left if that is fewer. */
    public static ByteBuffer cut(ByteBuffer bytes, long count) {
        int length = (int) Math.min(count, bytes.remaining());
        ByteBuffer part = bytes.slice(bytes.position(), length).order(bytes.order());
        bytes.position(bytes.position() + length);
        return part;
    }

    /** The text up to the first zero byte. RIFF and AIFF state no encoding: it is UTF-8 if it can be. */
    public static String decode(ByteBuffer bytes) {
        int length = 0;
        while (length < bytes.remaining() && bytes.get(bytes.position() + length) != 0) {
            length++;
        }
        ByteBuffer text = bytes.slice(bytes.position(), length);
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(text).toString();
        } catch (CharacterCodingException legacy) {
            return Charset.forName("windows-1252").decode(text.rewind()).toString();
        }
    }
}
