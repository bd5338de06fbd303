package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Assembles a header of unknown size. Numbers are cut to the width that is asked for. */
public final class ByteBuilder {
    /** Content this large is referred to and not copied, so that cover art is in memory only once. */
    private static final int SHARED_BYTES = 4096;

    private final List<ByteBuffer> parts = new ArrayList<>();
    private int partBytes;
    private ByteBuffer bytes;

    public ByteBuilder(ByteOrder order) {
        bytes = ByteBuffer.allocate(128).order(order);
    }

    public ByteOrder order() {
        return bytes.order();
    }

    public int size() {
        return partBytes + bytes.position();
    }

    public ByteBuilder int8(long value) {
        room(1).put((byte) value);
        return this;
    }

    public ByteBuilder int16(long value) {
        room(2).putShort((short) value);
        return this;
    }

    public ByteBuilder int32(long value) {
        room(4).putInt((int) value);
        return this;
    }

    public ByteBuilder int64(long value) {
        room(8).putLong(value);
        return this;
    }

    public ByteBuilder ascii(String text) {
        return bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public ByteBuilder utf8(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public ByteBuilder zeros(int count) {
        return bytes(new byte[count]);
    }

    public ByteBuilder bytes(byte[] content) {
        room(content.length).put(content);
        return this;
    }

    /** Leaves the content's position where it is. */
    public ByteBuilder bytes(ByteBuffer content) {
        if (content.remaining() < SHARED_BYTES) {
            room(content.remaining()).put(content.duplicate());
        } else {
            endPart();
            parts.add(content.slice());
            partBytes += content.remaining();
        }
        return this;
    }

    public ByteBuilder bytes(ByteBuilder content) {
        for (ByteBuffer part : content.parts()) {
            bytes(part);
        }
        return this;
    }

    /** A RIFF or IFF chunk: name, size, body, and padding to an even length. */
    public ByteBuilder chunk(String id, ByteBuilder body) {
        return ascii(id).int32(body.size()).bytes(body).zeros(body.size() & 1);
    }

    public ByteBuilder chunk(String id, ByteBuffer body) {
        return chunk(id, new ByteBuilder(order()).bytes(body));
    }

    /** A copy in one piece. */
    public ByteBuffer build() {
        ByteBuffer whole = ByteBuffer.allocate(size()).order(order());
        for (ByteBuffer part : parts()) {
            whole.put(part);
        }
        return whole.flip();
    }

    List<ByteBuffer> parts() {
        List<ByteBuffer> all = new ArrayList<>();
        for (ByteBuffer part : parts) {
            all.add(part.duplicate());
        }
        all.add(bytes.slice(0, bytes.position()));
        return all;
    }

    private void endPart() {
        parts.add(bytes.slice(0, bytes.position()));
        partBytes += bytes.position();
        bytes = bytes.slice().order(order());
    }

    private ByteBuffer room(int count) {
        if (bytes.remaining() < count) {
            endPart();
            bytes = ByteBuffer.allocate(Math.max(count, Math.min(partBytes, SHARED_BYTES)))
                    .order(order());
        }
        return bytes;
    }
}
