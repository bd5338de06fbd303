package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A pipe's audio, up to the chunks that follow it. A writer that cannot go back leaves the length open, and may still
 * add its tags, or the header that it wanted to correct; read as samples, they would click.
 */
final class StreamTrailer extends InputStream {
    static final int SIGNATURE_BYTES = 12;

    /** A question mark stands for any byte. Eight fixed bytes turn up in audio once in millions of years. */
    private static final String[] SIGNATURES = {
        "LIST????INFO", "LIST????adtl", "RIFF????WAVE", "cue ??\0\0??\0\0", "id3 ???\0ID3?"
    };

    private final ByteInput input;
    private boolean ended;

    StreamTrailer(ByteInput input) {
        this.input = input;
    }

    /** Where the first signature starts, or the start of one that the end cuts off if that is allowed; else -1. */
    static int find(byte[] bytes, int from, int to, boolean cutOff) {
        for (int at = from; at < to; at++) {
            byte first = bytes[at];
            if ((first == 'L' || first == 'R' || first == 'c' || first == 'i')
                    && (cutOff || to - at >= SIGNATURE_BYTES)
                    && matches(bytes, at, to)) {
                return at;
            }
        }
        return -1;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (ended) {
            return -1;
        }
        int end = offset + input.read(ByteBuffer.wrap(bytes, offset, length));
        // A live pipe is waited for only when its last bytes could start a signature.
        for (int at = offset - 1; !ended && (at = find(bytes, at + 1, end, true)) >= 0; ) {
            byte[] whole = Arrays.copyOfRange(bytes, at, at + SIGNATURE_BYTES);
            int missing = Math.max(0, at + SIGNATURE_BYTES - end);
            System.arraycopy(input.peek(missing), 0, whole, SIGNATURE_BYTES - missing, missing);
            ended = matches(whole, 0, SIGNATURE_BYTES);
            end = ended ? at : end;
        }
        return end == offset && length > 0 ? -1 : end - offset;
    }

    private static boolean matches(byte[] bytes, int at, int end) {
        int length = Math.min(SIGNATURE_BYTES, end - at);
        for (String signature : SIGNATURES) {
            int same = 0;
            while (same < length && (signature.charAt(same) == '?' || signature.charAt(same) == bytes[at + same])) {
                same++;
            }
            if (same == length) {
                // A cue chunk's size and count are small numbers, as quiet samples are, but they also agree.
                ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
                return bytes[at] != 'c'
                        || length < SIGNATURE_BYTES
                        || fields.getInt(at + 4) == 4 + 24 * fields.getInt(at + 8);
            }
        }
        return false;
    }
}
