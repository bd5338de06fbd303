package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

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
        return decodeGuessing(bytes, "windows-1252");
    }

    /** The text up to the first zero byte: UTF-8 if it can be, and otherwise in the named encoding. */
    public static String decodeGuessing(ByteBuffer bytes, String otherwise) {
        int length = 0;
        while (length < bytes.remaining() && bytes.get(bytes.position() + length) != 0) {
            length++;
        }
        byte[] text = new byte[length];
        bytes.get(bytes.position(), text);
        String utf8 = new String(text, StandardCharsets.UTF_8);
        boolean valid = utf8.indexOf('\uFFFD') < 0 || Arrays.equals(utf8.getBytes(StandardCharsets.UTF_8), text);
        return valid ? utf8 : new String(text, Charset.forName(otherwise));
    }

    /** All the bytes that are left, in a known encoding. */
    public static String decode(ByteBuffer bytes, Charset charset) {
        byte[] text = new byte[bytes.remaining()];
        bytes.get(bytes.position(), text);
        return new String(text, charset);
    }

    /** As many whole characters as fit so many bytes. */
    public static ByteBuffer utf8Within(String text, int maxBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.min(maxBytes, 3 * text.length()));
        StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text), bytes, true);
        return bytes.flip();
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
