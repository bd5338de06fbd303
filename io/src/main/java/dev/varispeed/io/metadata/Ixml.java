package dev.varispeed.io.metadata;

import dev.varispeed.io.bytes.Text;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;

/**
 * Keeps the numbers in an iXML chunk true. They are replaced in the text, with no XML parser, so that every other byte
 * stays as the recorder wrote it, well formed or not.
 */
public final class Ixml {
    private static final String STAMP_HIGH = "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI";
    private static final String STAMP_LOW = "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO";
    private static final String SYNC_POINT_END = "</SYNC_POINT>";

    private Ixml() {}

    public static OptionalLong timeReference(Chunk chunk) {
        long frames = pair(textOf(chunk), STAMP_HIGH, STAMP_LOW);
        return frames < 0 ? OptionalLong.empty() : OptionalLong.of(frames);
    }

    public static Chunk withTimeReference(Chunk chunk, long frames) {
        String text = withPair(textOf(chunk), STAMP_HIGH, STAMP_LOW, frames);
        return chunkOf(withPair(text, "BWF_TIME_REFERENCE_HIGH", "BWF_TIME_REFERENCE_LOW", frames), chunk);
    }

    public static Chunk withBitDepth(Chunk chunk, int bits) {
        return chunkOf(with(textOf(chunk), "AUDIO_BIT_DEPTH", bits), chunk);
    }

    /** Rates are scaled and not just set, which keeps a film pull-up or pull-down. */
    public static Chunk moved(Chunk chunk, double rateRatio, DoubleUnaryOperator outputFrameOf) {
        String text = textOf(chunk);
        for (String name : new String[] {"FILE_SAMPLE_RATE", "TIMESTAMP_SAMPLE_RATE"}) {
            text = with(text, name, Math.round(number(text, name) * rateRatio));
        }
        StringBuilder moved = new StringBuilder();
        int start = 0;
        for (int end; (end = text.indexOf(SYNC_POINT_END, start + 1)) >= 0; start = end) {
            moved.append(syncPointMoved(text.substring(start, end), rateRatio, outputFrameOf));
        }
        return chunkOf(moved.append(text, start, text.length()).toString(), chunk);
    }

    private static String syncPointMoved(String text, double rateRatio, DoubleUnaryOperator outputFrameOf) {
        long frame = pair(text, "SYNC_POINT_HIGH", "SYNC_POINT_LOW");
        if (frame < 0) {
            return text;
        }
        double end = (double) frame + Math.max(0, number(text, "SYNC_POINT_EVENT_DURATION"));
        boolean sinceMidnight = text.contains("<SYNC_POINT_TYPE>ABSOLUTE");
        long newFrame = Math.max(
                0, Math.round(sinceMidnight ? frame * rateRatio : outputFrameOf.applyAsDouble((double) frame)));
        long newEnd = Math.round(sinceMidnight ? end * rateRatio : outputFrameOf.applyAsDouble(end));
        String moved = withPair(text, "SYNC_POINT_HIGH", "SYNC_POINT_LOW", newFrame);
        return with(moved, "SYNC_POINT_EVENT_DURATION", Math.max(newEnd, newFrame) - newFrame);
    }

    private static long pair(String text, String high, String low) {
        long lowHalf = number(text, low);
        return lowHalf < 0 ? -1 : (Math.max(0, number(text, high)) << 32) + lowHalf;
    }

    private static String withPair(String text, String high, String low, long value) {
        return with(with(text, high, value >>> 32), low, value & 0xFFFF_FFFFL);
    }

    /** The count in the first element of that name, or -1. */
    private static long number(String text, String name) {
        int tag = text.indexOf("<" + name + ">");
        int end = tag < 0 ? -1 : text.indexOf('<', tag + 1);
        return end < 0 ? -1 : Text.count(text.substring(tag + name.length() + 2, end));
    }

    private static String with(String text, String name, long value) {
        long old = number(text, name);
        if (old < 0 || old == value) {
            return text;
        }
        int start = text.indexOf("<" + name + ">") + name.length() + 2;
        return text.substring(0, start) + value + text.substring(text.indexOf('<', start));
    }

    /** Latin-1 maps bytes to characters and back unchanged. A chunk too large to edit is carried as it is. */
    private static String textOf(Chunk chunk) {
        ByteBuffer body = chunk.body();
        return body.remaining() > MetadataDraft.MAX_TEXT_BYTES ? "" : Text.decode(body, StandardCharsets.ISO_8859_1);
    }

    private static Chunk chunkOf(String text, Chunk old) {
        return text.isEmpty()
                ? old
                : new Chunk(Chunk.IXML, ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
