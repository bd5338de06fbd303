package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Collects the points of a seek table (RFC 9639, section 8.5) as blocks are written, in space set aside before. */
final class SeekTable {
    /** As the reference encoder does. */
    private static final int INTERVAL_SECONDS = 10;

    /** Eleven hours at that interval, in 72 kB. Longer audio gets a wider one. */
    private static final int MAX_POINTS = 4096;

    /** For audio of unknown length: ten minutes, in 1 kB. The interval doubles whenever they run out. */
    private static final int UNKNOWN_LENGTH_POINTS = 60;

    private static final int POINT_BYTES = 18;

    private record SeekPoint(long firstFrame, long byteOffset, int frames) {}

    private final int capacity;
    private final List<SeekPoint> points = new ArrayList<>();
    private long intervalFrames;

    /** A pipe gets no table, since the offsets are known only after it has gone. */
    SeekTable(int rate, long frames, boolean seekable) {
        intervalFrames = Math.max((long) INTERVAL_SECONDS * rate, frames / MAX_POINTS + 1);
        int wanted = frames < 0 ? UNKNOWN_LENGTH_POINTS : (int) (frames / intervalFrames + 2);
        capacity = seekable ? wanted + wanted % 2 : 0;
    }

    /** Keeps the block if the next multiple of the interval is in it. The offset counts from the first block. */
    void add(long firstFrame, long byteOffset, int frames) {
        if (capacity == 0 || firstFrame + frames <= points.size() * intervalFrames) {
            return;
        }
        if (points.size() == capacity) {
            for (int i = 0; i < capacity / 2; i++) {
                points.set(i, points.get(2 * i));
            }
            points.subList(capacity / 2, capacity).clear();
            intervalFrames *= 2;
        }
        points.add(new SeekPoint(firstFrame, byteOffset, frames));
    }

    /** Placeholders, which hold the table's space until the audio is written. */
    ByteBuilder reserved() {
        ByteBuilder table = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        while (table.size() < capacity * POINT_BYTES) {
            table.int64(-1).int64(0).int16(0);
        }
        return table;
    }

    ByteBuilder toBytes() {
        ByteBuilder table = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        for (SeekPoint point : points) {
            table.int64(point.firstFrame).int64(point.byteOffset).int16(point.frames);
        }
        return table;
    }
}
