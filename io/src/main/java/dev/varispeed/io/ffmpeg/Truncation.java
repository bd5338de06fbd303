package dev.varispeed.io.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Finds the cuts in MP3 and Ogg files that ffmpeg decodes up to without a word. */
public final class Truncation {
    /** Enough of an MP3's first frame to hold its Xing header's counts. */
    public static final int HEAD_BYTES = 56;

    private static final int XING_HAS_FRAMES = 1;
    private static final int XING_HAS_BYTES = 2;
    private static final int OGG_HEADER_BYTES = 27;
    private static final int OGG_MAX_PAGE_BYTES = OGG_HEADER_BYTES + 255 + 255 * 255;
    private static final int OGG_LAST_PAGE = 4;

    private Truncation() {}

    /** The size that an MP3's Xing or Info header states; 0 if it states none, and -1 with no such header. */
    public static long statedMp3Bytes(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        int at = Math.max(text.indexOf("Xing"), text.indexOf("Info"));
        if (head[0] != (byte) 0xFF || at < 0 || at + 16 > head.length) {
            return -1;
        }
        ByteBuffer fields = ByteBuffer.wrap(head);
        int flags = fields.getInt(at + 4);
        int sizeAt = at + ((flags & XING_HAS_FRAMES) != 0 ? 12 : 8);
        return (flags & XING_HAS_BYTES) != 0 ? Integer.toUnsignedLong(fields.getInt(sizeAt)) : 0;
    }

    /** Whether an Ogg file's last page is incomplete, or not marked as the end of its stream (RFC 3533, section 6). */
    public static boolean oggIsCut(Path file) throws IOException {
        byte[] tail;
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
            tail = new byte[(int) Math.min(bytes.length(), OGG_MAX_PAGE_BYTES)];
            bytes.seek(bytes.length() - tail.length);
            bytes.readFully(tail);
        }
        int page = new String(tail, StandardCharsets.ISO_8859_1).lastIndexOf("OggS\0");
        if (page < 0) {
            return false;
        }
        int table = page + OGG_HEADER_BYTES;
        if (table > tail.length || (tail[page + 5] & OGG_LAST_PAGE) == 0) {
            return true;
        }
        int body = table + Byte.toUnsignedInt(tail[table - 1]);
        int end = body;
        for (int i = table; i < Math.min(body, tail.length); i++) {
            end += Byte.toUnsignedInt(tail[i]);
        }
        return end > tail.length;
    }
}
