package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Compressed WAV, and Wave64: the format chunk, the count of frames in {@code fact}, and the size of the data. */
final class WavTiming {
    private static final int PCM = 1;
    private static final int MS_ADPCM = 2;
    private static final int FLOAT = 3;
    private static final int ALAW = 6;
    private static final int ULAW = 7;
    private static final int IMA_ADPCM = 0x11;
    private static final int GSM = 0x31;
    private static final int EXTENSIBLE = 0xFFFE;

    /** MP3 and WMA encoders count their input in {@code fact}, and may leave out its last two packets. */
    private static final long LOST_FRAMES = 4096;

    private final ByteBuffer format;
    private final int channels;
    private final long rate;

    private WavTiming(ByteBuffer format) {
        this.format = format;
        channels = field(2);
        rate = Integer.toUnsignedLong(format.getInt(4));
    }

    static StatedAudio read(FileBytes file, long start) throws IOException {
        // Wave64 has GUIDs that start with WAV's names, and 64-bit sizes that count the chunk's own header.
        boolean wide = file.text(start, 4).equals("riff");
        if (!(wide
                ? file.text(start + 24, 4).equals("wave")
                : file.text(start + 8, 4).equals("WAVE"))) {
            return StatedAudio.NOTHING;
        }
        ByteOrder order = file.text(start, 4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int headerBytes = wide ? 24 : 8;
        WavTiming timing = null;
        long fact = 0;
        long dataBytes = 0;
        String warning = "";
        for (long at = start + (wide ? 40 : 12); at + headerBytes <= file.size; ) {
            ByteBuffer header = file.at(at, headerBytes).order(order);
            long size = wide ? header.getLong(16) - headerBytes : Integer.toUnsignedLong(header.getInt(4));
            long body = at + headerBytes;
            boolean whole = size >= 0 && size <= file.size - body;
            String id = file.text(at, 4);
            if (id.equals("fmt ") && timing == null) {
                timing = new WavTiming(file.at(body, 28).order(order));
            } else if (id.equals("fact") && size >= 4) {
                ByteBuffer count = file.at(body, 8).order(order);
                fact = wide && size >= 8 ? count.getLong() : Integer.toUnsignedLong(count.getInt());
            } else if (id.equals("data") && whole) {
                dataBytes = size;
            } else if (id.equals("data") && size > 0 && size < StatedAudio.PLACEHOLDER_BYTES) {
                warning = StatedAudio.cutShort(file.size, body + size);
            }
            if (!whole || (id.equals("data") && size == 0)) {
                break;
            }
            at = body + size + (-size & (wide ? 7 : 1));
        }
        if (timing == null) {
            return StatedAudio.NOTHING;
        }
        return dataBytes > 0 && timing.channels > 0
                ? timing.withLength(fact, dataBytes)
                : new StatedAudio((double) timing.rate, timing.channels, null, warning);
    }

    private StatedAudio withLength(long fact, long dataBytes) {
        long blockFrames = blockFrames();
        if (blockFrames <= 0) {
            // A count that the byte rate contradicts may be the writer's mistake, so it cannot convict the decoder.
            long byteRate = Integer.toUnsignedLong(format.getInt(8));
            double expected = byteRate == 0 ? (double) fact : (double) dataBytes * (double) rate / (double) byteRate;
            boolean credible = Math.abs((double) fact - expected) <= 0.1 * (double) fact + StatedLength.USUAL_PADDING;
            Mismatch mismatch = credible && fact < StatedAudio.PLACEHOLDER_BYTES ? Mismatch.REFUSE : Mismatch.ACCEPT;
            return stating(fact, LOST_FRAMES, StatedLength.USUAL_PADDING, mismatch, "");
        }
        long whole = dataBytes / field(12) * blockFrames;
        // One spare byte is the chunk's padding, which sox counts in its size.
        long most = blockFrames > 1 && dataBytes % field(12) > 1 ? whole + blockFrames : whole;
        if (blockFrames > 1 && fact > 0 && fact <= most && fact > most - 2 * blockFrames) {
            return stating(fact, Math.max(0, fact - whole), most - fact, Mismatch.REFUSE, "");
        }
        // Some writers leave the count at 0 or a placeholder, or multiply or divide it by the channels.
        boolean known = blockFrames == 1
                || fact <= 0
                || fact >= StatedAudio.PLACEHOLDER_BYTES
                || Math.abs(fact * channels - most) <= 2 * blockFrames * channels
                || Math.abs(fact / channels - most) <= 2 * blockFrames;
        String warning = "its fact chunk states " + fact + " frames, but its blocks hold " + most + "; all are read";
        return stating(most, most - whole, 0, Mismatch.REFUSE, known ? "" : warning);
    }

    private StatedAudio stating(long frames, long slack, long padding, Mismatch mismatch, String warning) {
        StatedLength length =
                new StatedLength((double) rate, StatedLength.DECODERS_LEAD_IN, frames, slack, padding, mismatch);
        return new StatedAudio((double) rate, channels, length, warning);
    }

    /** The frames in a block, or 0 for a codec whose blocks are not known here. */
    private long blockFrames() {
        long blockBytes = field(12);
        int bits = field(14);
        if (blockBytes == 0) {
            return 0;
        }
        return switch (field(0) == EXTENSIBLE ? field(24) : field(0)) {
            case PCM, FLOAT, ALAW, ULAW -> blockBytes == (bits + 7L) / 8 * channels ? 1 : 0;
            case MS_ADPCM -> (blockBytes / channels - 7) * 2 + 2;
            case IMA_ADPCM -> bits == 4 ? (blockBytes / channels - 4) / 4 * 8 + 1 : 0;
            case GSM -> blockBytes == 65 ? 320 : 0;
            default -> 0;
        };
    }

    private int field(int index) {
        return Short.toUnsignedInt(format.getShort(index));
    }
}
