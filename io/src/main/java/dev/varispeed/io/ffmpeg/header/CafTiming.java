package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Apple's Core Audio Format: the description chunk, and the packet table's lead-in and count of valid frames. */
final class CafTiming {
    private static final int DESCRIPTION = 20;
    private static final int CHUNK_HEADER_BYTES = 12;

    private CafTiming() {}

    static StatedAudio read(FileBytes file, long start) throws IOException {
        if (!file.text(start + 8, 4).equals("desc")) {
            return StatedAudio.NOTHING;
        }
        ByteBuffer description = file.at(start + DESCRIPTION, 32);
        double rate = description.getDouble(0);
        long packetBytes = Integer.toUnsignedLong(description.getInt(16));
        long packetFrames = Integer.toUnsignedLong(description.getInt(20));
        long padding = Math.min(2 * packetFrames, 1 << 16) + StatedLength.USUAL_PADDING;
        StatedLength table = null;
        StatedLength packets = null;
        String warning = "";
        for (long at = start + 8; at + CHUNK_HEADER_BYTES <= file.size; ) {
            long size = file.int64(at + 4);
            long body = at + CHUNK_HEADER_BYTES;
            String id = file.text(at, 4);
            if (size < 0 || size > file.size - body) {
                // A size of -1 runs to the end of the file.
                warning = id.equals("data") && size > 0 ? StatedAudio.cutShort(file.size, body + size) : "";
                break;
            }
            if (id.equals("pakt")) {
                long valid = file.int64(body + 8);
                // ffmpeg 5 calls every frame of a short last packet valid.
                long slack = valid == file.int64(body) * packetFrames ? packetFrames : 0;
                table = new StatedLength(rate, file.uint32(body + 16), valid, slack, padding, Mismatch.REFUSE);
            } else if (id.equals("data") && packetBytes > 0) {
                packets = StatedLength.exactly(rate, (size - 4) / packetBytes * packetFrames, padding);
            }
            at = body + size;
        }
        // Opus states the rate that went in, and always decodes to 48 kHz.
        boolean opus = file.text(start + DESCRIPTION + 8, 4).equals("opus");
        return new StatedAudio(opus ? 0 : rate, description.getInt(24), table != null ? table : packets, warning);
    }
}
