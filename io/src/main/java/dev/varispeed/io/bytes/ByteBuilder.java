package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Assembles a header of unknown size. Numbers are cut to the width that is asked for. */
public final class ByteBuilder {
    private ByteBuffer bytes;

    public ByteBuilder(ByteOrder order) {
        bytes = ByteBuffer.allocate(128).order(order);
    }

    public ByteOrder order() {
        return bytes.order();
    }

    public int size() {
        return bytes.position();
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
        room(content.remaining()).put(content.duplicate());
        return this;
    }

    /** A RIFF or IFF chunk: name, size, body, and padding to an even length. */
    public ByteBuilder chunk(String id, ByteBuffer body) {
        return ascii(id).int32(body.remaining()).bytes(body).zeros(body.remaining() & 1);
    }

    public ByteBuffer build() {
        return bytes.slice(0, size()).order(order());
    }

    private ByteBuffer room(int count) {
        if (bytes.remaining() < count) {
            int needed = size() + count;
            bytes = ByteBuffer.allocate(needed + Math.min(needed, 1 << 20))
                    .order(order())
                    .put(bytes.flip());
        }
        return bytes;
    }
}
