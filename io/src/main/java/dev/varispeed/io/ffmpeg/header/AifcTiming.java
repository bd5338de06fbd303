package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.bytes.Extended;
import dev.varispeed.io.bytes.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Compressed AIFC. Apple's programs count packets in {@code COMM} where others count frames. */
final class AifcTiming {
    /** One channel's share of a packet. */
    private record PacketSize(int bytes, int frames) {}

    private AifcTiming() {}

    static StatedAudio read(FileBytes file, long start) throws IOException {
        if (!file.text(start + 8, 4).equals("AIFC")) {
            return StatedAudio.NOTHING;
        }
        ByteBuffer common = null;
        long dataBytes = 0;
        String warning = "";
        for (long at = start + 12; at + 8 <= file.size; ) {
            long size = file.uint32(at + 4);
            long end = at + 8 + size;
            String id = file.text(at, 4);
            if (id.equals("COMM") && common == null) {
                common = file.at(at + 8, 22);
            } else if (id.equals("SSND") && end <= file.size) {
                dataBytes = size - 8 - file.uint32(at + 8);
            } else if (id.equals("SSND") && size < 0x7F00_0000L) {
                // Larger sizes are placeholders, of which this is sox's.
                warning = StatedAudio.cutShort(file.size, end);
            }
            at = end + (size & 1);
        }
        if (common == null) {
            return StatedAudio.NOTHING;
        }
        int channels = Short.toUnsignedInt(common.getShort(0));
        double rate = Extended.read(common, 8);
        return new StatedAudio(
                rate,
                channels,
                dataBytes > 0 && channels > 0 ? length(common, rate, dataBytes / channels) : null,
                warning);
    }

    private static @Nullable StatedLength length(ByteBuffer common, double rate, long channelBytes) {
        long count = Integer.toUnsignedLong(common.getInt(2));
        PacketSize packet = switch (Text.id(common.slice(18, 4))) {
            case "ima4" -> new PacketSize(34, 64);
            case "MAC3" -> new PacketSize(2, 6);
            case "MAC6" -> new PacketSize(1, 6);
            case "GSM " -> new PacketSize(33, 160);
            case "G722", "ADP4" -> new PacketSize(1, 2);
            default -> null;
        };
        if (packet == null) {
            // Compression leaves under two bytes a frame, so a smaller count is of packets, whose length is unknown.
            return 2 * count < channelBytes ? null : StatedLength.exactly(rate, count, StatedLength.USUAL_PADDING);
        }
        long held = channelBytes / packet.bytes * packet.frames;
        // Besides the last packet's padding, the chunk's own padding can be taken for a packet.
        for (long frames : new long[] {count, count * packet.frames}) {
            if (frames > 0 && frames <= held && held - frames <= 2L * packet.frames) {
                return StatedLength.exactly(rate, frames, held - frames + packet.frames);
            }
        }
        return StatedLength.exactly(rate, held, packet.frames);
    }
}
