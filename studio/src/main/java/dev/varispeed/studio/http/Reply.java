package dev.varispeed.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The body of a response, and its media type. */
public final class Reply {
    final String type;
    final byte[] body;

    Reply(String type, byte[] body) {
        this.type = type;
        this.body = body;
    }

    public static Reply json(JsonElement value) {
        return new Reply("application/json", value.toString().getBytes(UTF_8));
    }

    public static Reply bytes(byte[] body) {
        return new Reply("application/octet-stream", body);
    }

    /** Little-endian, as every browser's typed arrays are. */
    public static Reply floats(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return bytes(bytes.array());
    }

    static Reply text(String message) {
        return new Reply("text/plain; charset=utf-8", message.getBytes(UTF_8));
    }
}
