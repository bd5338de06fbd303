package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * MP3 and MP2. An encoder may fill the first packet with a Xing or Info header, which counts the packets and bytes, and
 * LAME's extension of it adds the lead-in and padding. Otherwise the packets are counted here.
 */
final class MpegTiming {
    /** Enough of the first packet to hold the name of a Xing header. */
    static final int HEAD_BYTES = 40;

    /** The decoder's own delay, which LAME leaves out of the lead-in and counts in the padding. */
    private static final int DECODER_DELAY = 529;

    private static final int HAS_PACKETS = 1;
    private static final int HAS_BYTES = 2;
    private static final int HAS_SEEK_TABLE = 4;
    private static final int HAS_QUALITY = 8;

    /** The header's sync, version, layer and rate, which all packets of a stream share. */
    private static final int SHARED_BITS = 0xFFFE_0C00;

    private static final int[] RATES = {44_100, 48_000, 32_000, 0};

    /** In kbit/s, by code: MPEG-1 layer III, MPEG-1 layer II, and both layers at the lower rates. */
    private static final int[][] BIT_RATES = {
        {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0},
        {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 0},
        {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0}
    };

    private MpegTiming() {}

    static StatedAudio read(FileBytes file, long start) throws IOException {
        ByteBuffer head = file.at(start, HEAD_BYTES);
        int first = head.getInt(0);
        if (packetBytes(first) == 0) {
            return StatedAudio.NOTHING;
        }
        int xing = xingIndex(head);
        if (xing == 0) {
            return counted(file, start, first, file.text(start + 36, 4).equals("VBRI"));
        }
        long flags = file.uint32(start + xing + 4);
        long at = start + xing + 8;
        long packets = (flags & HAS_PACKETS) == 0 ? 0 : file.uint32(at);
        at += (flags & HAS_PACKETS) == 0 ? 0 : 4;
        long bytes = (flags & HAS_BYTES) == 0 ? 0 : file.uint32(at);
        at += ((flags & HAS_BYTES) == 0 ? 0 : 4)
                + ((flags & HAS_SEEK_TABLE) == 0 ? 0 : 100)
                + ((flags & HAS_QUALITY) == 0 ? 0 : 4);
        // Some encoders count a leading ID3 tag in the size, so it counts here too.
        if (file.size < bytes) {
            return new StatedAudio(0, 0, null, StatedAudio.cutShort(file.size, bytes));
        }
        // These are the encoders whose lead-in ffmpeg drops.
        String encoder = file.text(at, 4);
        if (packets == 0 || !(encoder.equals("LAME") || encoder.equals("Lavf") || encoder.equals("Lavc"))) {
            return counted(file, start, first, true);
        }
        long gaps = file.uint32(at + 20);
        long padding = Math.max(0, (gaps & 0xFFF) - DECODER_DELAY);
        long frames = packets * packetFrames(first) - (gaps >> 12 & 0xFFF) - DECODER_DELAY - padding;
        return new StatedAudio(
                0,
                0,
                new StatedLength(rate(first), StatedLength.DECODERS_LEAD_IN, frames, 0, padding, Mismatch.WARN),
                "");
    }

    /** Where the first packet has a Xing or Info header, which is after its side information; 0 if it has none. */
    static int xingIndex(ByteBuffer head) {
        int header = head.getInt(0);
        boolean mono = (header >> 6 & 3) == 3;
        int index = 4 + (isMpeg1(header) ? mono ? 17 : 32 : mono ? 9 : 17);
        String name = Text.id(head.slice(index, 4));
        return packetBytes(header) > 0 && (name.equals("Xing") || name.equals("Info")) ? index : 0;
    }

    /** The unbroken run of packets. If ffmpeg decodes just those, what it cannot decode after them is a tag. */
    private static StatedAudio counted(FileBytes file, long start, int first, boolean firstIsHeader)
            throws IOException {
        long packets = firstIsHeader ? -1 : 0;
        int header = first;
        for (long at = start; (header & SHARED_BITS) == (first & SHARED_BITS) && packetBytes(header) > 0; packets++) {
            at += packetBytes(header);
            header = (int) file.uint32(at);
        }
        StatedLength length = new StatedLength(
                rate(first), StatedLength.DECODERS_LEAD_IN, packets * packetFrames(first), 0, 0, Mismatch.ACCEPT);
        return new StatedAudio(0, 0, length, "");
    }

    /** 0 for anything but a header of layer II or III that states its bit rate. */
    private static int packetBytes(int header) {
        int layer = layer(header);
        if (header >>> 21 != 0x7FF || (header >> 19 & 3) == 1 || layer < 2 || layer > 3 || rate(header) == 0) {
            return 0;
        }
        int bitRate = 1000 * BIT_RATES[isMpeg1(header) ? 3 - layer : 2][header >> 12 & 15];
        return bitRate == 0 ? 0 : packetFrames(header) / 8 * bitRate / rate(header) + (header >> 9 & 1);
    }

    private static int packetFrames(int header) {
        return isMpeg1(header) || layer(header) == 2 ? 1152 : 576;
    }

    private static int rate(int header) {
        int halvings = isMpeg1(header) ? 0 : (header >> 19 & 3) == 2 ? 1 : 2;
        return RATES[header >> 10 & 3] >> halvings;
    }

    private static int layer(int header) {
        return 4 - (header >> 17 & 3);
    }

    private static boolean isMpeg1(int header) {
        return (header >> 19 & 3) == 3;
    }
}
