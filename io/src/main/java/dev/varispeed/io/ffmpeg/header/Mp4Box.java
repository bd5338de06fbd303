package dev.varispeed.io.ffmpeg.header;

import java.io.IOException;

/**
 * A box of an MP4 or QuickTime file (ISO/IEC 14496-12, section 4.2). A missing box has no body, and its fields are zero.
 *
 * @param body where its contents start
 * @param end where it says that it ends, which may be past its parent's end
 * @param parentEnd where its siblings end
 */
record Mp4Box(FileBytes file, String type, long body, long end, long parentEnd) {
    /** The top level of a file. */
    static Mp4Box root(FileBytes file, long start) {
        return new Mp4Box(file, "root", start, file.size, file.size);
    }

    boolean exists() {
        return !type.isEmpty();
    }

    /** The bytes of its body that are present. */
    long size() {
        return Math.max(0, Math.min(end, parentEnd) - body);
    }

    /** The box that starts so far into this one. */
    Mp4Box childAt(int offset) throws IOException {
        return at(body + offset, body + size());
    }

    /** The first box down a path of types. */
    Mp4Box find(String... path) throws IOException {
        Mp4Box box = this;
        for (String name : path) {
            box = box.childAt(0).onwardsTo(name);
        }
        return box;
    }

    /** The next sibling of the same type. */
    Mp4Box next() throws IOException {
        return at(end, parentEnd).onwardsTo(type);
    }

    /** This box, or the first sibling after it, that has the type. */
    Mp4Box onwardsTo(String name) throws IOException {
        Mp4Box box = this;
        while (box.exists() && !box.type.equals(name)) {
            box = at(box.end, parentEnd);
        }
        return box;
    }

    long uint32(long offset) throws IOException {
        return offset + Integer.BYTES <= size() ? file.uint32(body + offset) : 0;
    }

    long int64(long offset) throws IOException {
        return offset + Long.BYTES <= size() ? file.int64(body + offset) : 0;
    }

    /** Version 1 of a box has 64-bit times where version 0 has 32-bit ones. */
    boolean isWide() throws IOException {
        return uint32(0) >> 24 == 1;
    }

    String text(int offset, int maxBytes) throws IOException {
        return file.text(body + offset, (int) Math.max(0, Math.min(maxBytes, size() - offset)));
    }

    private Mp4Box at(long start, long limit) throws IOException {
        long size = start <= limit - 8 ? file.uint32(start) : -1;
        int headerBytes = size == 1 ? 16 : 8;
        size = size == 1 ? file.int64(start + 8) : size == 0 ? limit - start : size;
        if (size < headerBytes || size > Long.MAX_VALUE - start) {
            return new Mp4Box(file, "", 0, 0, 0);
        }
        return new Mp4Box(file, file.text(start + 4, 4), start + headerBytes, start + size, limit);
    }
}
