package dev.varispeed.io.ffmpeg.header;

import java.io.IOException;

/** Sun's AU: six big-endian numbers, of which the encoding gives the bits in a sample. */
final class AuTiming {
    private AuTiming() {}

    static StatedAudio read(FileBytes file, long start) throws IOException {
        long bytes = file.uint32(start + 8);
        long end = start + file.uint32(start + 4) + bytes;
        double rate = (double) file.uint32(start + 16);
        int channels = (int) file.uint32(start + 20);
        long bits = switch ((int) file.uint32(start + 12)) {
            case 1, 2, 27 -> 8;
            case 3 -> 16;
            case 4 -> 24;
            case 5, 6 -> 32;
            case 7 -> 64;
            case 23, 24 -> 4;
            case 25 -> 3;
            case 26 -> 5;
            default -> 0;
        };
        if (end > file.size || bits == 0 || channels <= 0) {
            boolean cut = end > file.size && bytes < StatedAudio.PLACEHOLDER_BYTES;
            return new StatedAudio(rate, channels, null, cut ? StatedAudio.cutShort(file.size, end) : "");
        }
        // ffmpeg reads to the end of the file, whatever follows the audio.
        return new StatedAudio(
                rate,
                channels,
                StatedLength.exactly(rate, 8 * bytes / (bits * channels), StatedLength.USUAL_PADDING),
                "");
    }
}
