package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a file's own header says of its first audio stream.
 *
 * @param rate 0 where the codec decides it
 * @param channels 0 where the codec decides it
 * @param warning what is already known to be wrong with the file, or empty
 * @param substitute bytes for ffmpeg to decode in the file's place, where it would misread the file itself
 */
public record StatedAudio(
        double rate,
        int channels,
        @Nullable StatedLength length,
        String warning,
        @Nullable ByteBuffer substitute) {
    /** For a pipe, and for a container that has no reader here. */
    public static final StatedAudio NOTHING = new StatedAudio(0, 0, null, "");

    static final String CUT_SHORT = "is cut short: ";

    /** Sizes from here up are what writers put in a header that they cannot come back to. */
    static final long PLACEHOLDER_BYTES = 0x7FFF_0000L;

    StatedAudio(double rate, int channels, @Nullable StatedLength length, String warning) {
        this(rate, channels, isUsable(length) ? length : null, warning, null);
    }

    public static StatedAudio of(Path file) throws IOException {
        try (FileBytes bytes = new FileBytes(file)) {
            long start = afterId3(bytes);
            return switch (bytes.text(start, 4)) {
                case "RIFF", "RIFX", "RF64", "BW64", "riff" -> WavTiming.read(bytes, start);
                case "FORM" -> AifcTiming.read(bytes, start);
                case "caff" -> CafTiming.read(bytes, start);
                case ".snd" -> AuTiming.read(bytes, start);
                case "OggS" -> OggTiming.read(bytes, start);
                default ->
                    Mp4Timing.startsWith(bytes.text(start + 4, 4))
                            ? Mp4Timing.read(bytes, start)
                            : MpegTiming.read(bytes, start);
            };
        }
    }

    /**
     * Whether a pipe must be copied to a file first. MP4 usually keeps its index at the end, and the other kinds state
     * a length, so none of them is a live stream.
     */
    public static boolean needsFile(ByteInput pipe) throws IOException {
        byte[] head = pipe.peek(MpegTiming.HEAD_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(head);
        return switch (Text.id(head, 0)) {
            case "caff" -> true;
            case "riff" -> fields.getLong(16) != -1 && fields.getLong(16) != 0;
            case ".snd" -> fields.getInt(8) > 0;
            case "OggS" -> OggTiming.endsOnFirstAudioPage(pipe);
            default -> Mp4Timing.startsWith(Text.id(head, 4)) || MpegTiming.xingIndex(fields) > 0;
        };
    }

    /** A copy of the substitute, or null if ffmpeg can be given the file itself. */
    public byte @Nullable [] substituteBytes() {
        if (substitute == null) {
            return null;
        }
        byte[] bytes = new byte[substitute.limit()];
        substitute.get(0, bytes);
        return bytes;
    }

    /** Whether the warning already accounts for missing audio. */
    public boolean isCutShort() {
        return warning.startsWith(CUT_SHORT);
    }

    static String cutShort(long bytes, long statedBytes) {
        return CUT_SHORT + "it holds " + bytes + " of the " + statedBytes + " bytes that its header states";
    }

    private static boolean isUsable(@Nullable StatedLength length) {
        return length != null && length.clock() >= 1 && Double.isFinite(length.clock()) && length.ticks() > 0;
    }

    private static long afterId3(FileBytes bytes) throws IOException {
        long at = 0;
        while (bytes.text(at, 3).equals("ID3")) {
            ByteBuffer header = bytes.at(at, 10);
            long size = 0;
            for (int i = 6; i < 10; i++) {
                size = size << 7 | (header.get(i) & 0x7F);
            }
            boolean hasFooter = (header.get(5) & 0x10) != 0;
            at += size + (hasFooter ? 20 : 10);
        }
        return at;
    }
}
