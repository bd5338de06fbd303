package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Ogg (RFC 3533), whose last page states the length. ffmpeg ends Opus and most Vorbis there by itself. It leaves the
 * padding on Speex, and it cuts too much from Vorbis whose audio is all on one page, as a clip under a second may be.
 */
final class OggTiming {
    private static final int FLAGS = 5;
    private static final int GRANULE = 6;
    private static final int SERIAL = 14;
    private static final int CHECKSUM = 22;
    private static final int HEADER_BYTES = 27;
    private static final int MAX_HEADER_BYTES = HEADER_BYTES + 255;
    private static final int MAX_PAGE_BYTES = MAX_HEADER_BYTES + 255 * 255;
    private static final int LAST_PAGE = 4;

    /** Enough for one page of audio after tags with a picture. */
    private static final int MAX_ONE_PAGE_FILE_BYTES = 1 << 20;

    private OggTiming() {}

    static StatedAudio read(FileBytes file, long start) throws IOException {
        long tail = Math.max(start, file.size - MAX_PAGE_BYTES);
        int found = file.text(tail, (int) (file.size - tail)).lastIndexOf("OggS\0");
        if (found < 0) {
            return StatedAudio.NOTHING;
        }
        long lastAt = tail + found;
        ByteBuffer last = header(file, lastAt);
        if (!isLast(last) || lastAt + pageBytes(last) > file.size) {
            return new StatedAudio(0, 0, null, StatedAudio.CUT_SHORT + "its last Ogg page is missing or incomplete");
        }
        ByteBuffer first = header(file, start);
        long codec = start + HEADER_BYTES + segments(first);
        boolean speex = file.text(codec, 8).equals("Speex   ");
        boolean onePage = file.text(codec, 7).equals("\1vorbis")
                && file.size <= MAX_ONE_PAGE_FILE_BYTES
                && firstAudioPage(file, start) == lastAt;
        if (first.getInt(SERIAL) != last.getInt(SERIAL) || !(speex || onePage)) {
            return StatedAudio.NOTHING;
        }
        int rate = Integer.reverseBytes((int) file.uint32(codec + (speex ? 36 : 12)));
        long frames = last.getLong(GRANULE);
        // A stream that was cut from a longer one does not count from zero, so it may be far shorter.
        StatedLength length = new StatedLength(
                rate, StatedLength.DECODERS_LEAD_IN, frames, 0, StatedLength.USUAL_PADDING, Mismatch.ACCEPT);
        StatedAudio stated = new StatedAudio(0, 0, length, "");
        return onePage && stated.length() != null
                ? new StatedAudio(
                        0, 0, length, "", untrimmed(file.at(0, (int) file.size), (int) lastAt, pageBytes(last)))
                : stated;
    }

    /** Looks no further into a pipe than ffmpeg must before it decodes anything. */
    static boolean endsOnFirstAudioPage(ByteInput pipe) throws IOException {
        // Headers take three pages or so. Each look copies all that came before, so their number is limited.
        for (int page = 0, at = 0; page < 32 && at < MAX_ONE_PAGE_FILE_BYTES; page++) {
            int segments = Byte.toUnsignedInt(pipe.peek(at + HEADER_BYTES)[at + HEADER_BYTES - 1]);
            byte[] bytes = pipe.peek(at + HEADER_BYTES + segments);
            ByteBuffer header =
                    ByteBuffer.wrap(bytes).slice(at, bytes.length - at).order(ByteOrder.LITTLE_ENDIAN);
            if (!Text.id(bytes, at).equals("OggS") || header.getLong(GRANULE) > 0) {
                return isLast(header);
            }
            at += pageBytes(header);
        }
        return false;
    }

    private static long firstAudioPage(FileBytes file, long start) throws IOException {
        long at = start;
        while (file.text(at, 4).equals("OggS") && header(file, at).getLong(GRANULE) <= 0) {
            at += pageBytes(header(file, at));
        }
        return at;
    }

    /** The file with its last page claiming more audio than it holds, so that ffmpeg cuts nothing. */
    private static ByteBuffer untrimmed(ByteBuffer file, int page, int pageBytes) {
        file.order(ByteOrder.LITTLE_ENDIAN);
        // A damaged page stays as it is, for ffmpeg to complain of.
        if (file.getInt(page + CHECKSUM) == checksum(file, page, pageBytes)) {
            file.putLong(page + GRANULE, file.getLong(page + GRANULE) + 2 * StatedLength.USUAL_PADDING);
            file.putInt(page + CHECKSUM, checksum(file, page, pageBytes));
        }
        return file;
    }

    /** A CRC-32 of the page, most significant bit first, with its own field taken as zero. */
    private static int checksum(ByteBuffer file, int page, int pageBytes) {
        int crc = 0;
        for (int i = 0; i < pageBytes; i++) {
            crc ^= i >= CHECKSUM && i < CHECKSUM + Integer.BYTES ? 0 : file.get(page + i) << 24;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ (crc >> 31 & 0x04C1_1DB7);
            }
        }
        return crc;
    }

    private static ByteBuffer header(FileBytes file, long at) throws IOException {
        return file.at(at, MAX_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static boolean isLast(ByteBuffer header) {
        return (header.get(FLAGS) & LAST_PAGE) != 0;
    }

    private static int segments(ByteBuffer header) {
        return Byte.toUnsignedInt(header.get(HEADER_BYTES - 1));
    }

    private static int pageBytes(ByteBuffer header) {
        int bytes = HEADER_BYTES + segments(header);
        for (int i = 0; i < segments(header); i++) {
            bytes += Byte.toUnsignedInt(header.get(HEADER_BYTES + i));
        }
        return bytes;
    }
}
