package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;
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
        byte[] text = new byte[length];
        bytes.get(bytes.position(), text);
        String utf8 = new String(text, StandardCharsets.UTF_8);
        return utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(text, Charset.forName("windows-1252"));
    }

    /** All the bytes that are left, in a known encoding. */
    public static String decode(ByteBuffer bytes, Charset charset) {
        byte[] text = new byte[bytes.remaining()];
        bytes.get(bytes.position(), text);
        return new String(text, charset);
    }

    /** A count written in decimal, or -1 if the text is anything else. */
    public static long count(String text) {
        try {
            return Math.max(-1, Long.parseLong(text.strip()));
        } catch (NumberFormatException notANumber) {
            return -1;
        }
    }
}
