package dev.varispeed.io.ffmpeg.header;

import dev.varispeed.io.ffmpeg.header.StatedLength.Mismatch;
import java.io.IOException;

/**
 * MP4 and QuickTime: where the first sound track's audio starts and ends, in ticks of the track's clock. ffmpeg 5 leaves
 * the last packet's padding in, and ffmpeg 9 cuts at the edit list, which is often rounded to a millisecond.
 *
 * @param movieTick one tick of the movie's clock, in which the edit is stated
 * @param editStart where the edit list starts to play
 * @param editTicks how much it plays, or 0 with no edit
 * @param storedTicks what the sample table holds, lead-in included; it may or may not count the padding
 * @param gaplessTag the tag {@code iTunSMPB}, or empty
 */
record Mp4Timing(double movieTick, long editStart, long editTicks, long storedTicks, String gaplessTag) {
    /** Phones stamp packets by the wall clock, so their tables stray this far from the audio. */
    private static final double JITTER_SECONDS = 0.1;

    /** A track with a slower clock than this cannot be counting frames. */
    private static final long MIN_FRAME_CLOCK = 4000;

    /** Whether a file whose first box has this type is MP4 or QuickTime. */
    static boolean startsWith(String type) {
        return switch (type) {
            case "ftyp", "moov", "mdat", "wide", "free", "skip", "pnot" -> true;
            default -> false;
        };
    }

    static StatedAudio read(FileBytes file, long start) throws IOException {
        Mp4Box root = Mp4Box.root(file, start);
        Mp4Box movie = root.find("moov");
        Mp4Box track = movie.find("trak");
        while (track.exists() && !track.find("mdia", "hdlr").text(8, 4).equals("soun")) {
            track = track.next();
        }
        Mp4Box table = track.find("mdia", "minf", "stbl");
        Mp4Box codec = table.find("stsd").childAt(8);
        long clock = clock(track.find("mdia", "mdhd"));
        long fragmentTicks = fragmentTicks(root, movie, track);
        long stored = tableTicks(table.find("stts")) + fragmentTicks;

        Mp4Box edits = track.find("edts", "elst");
        int entryBytes = edits.isWide() ? 20 : 12;
        long count = edits.uint32(4);
        // An empty edit at the start only delays the sound against the picture.
        int edit = count > 1 && editStart(edits, 8) < 0 ? 1 : 0;
        int at = 8 + edit * entryBytes;
        double movieTick = (double) clock / (double) Math.max(1, clock(movie.find("mvhd")));
        long editTicks = Math.round(movieTick * (double) (edits.isWide() ? edits.int64(at) : edits.uint32(at)));
        Mp4Timing timing = new Mp4Timing(
                movieTick,
                editStart(edits, at),
                // The edit list was written before the fragments.
                fragmentTicks > 0 ? 0 : editTicks,
                stored,
                codec.type().equals("mp4a") ? gaplessTag(movie) : "");

        long leadIn = count > 0 || timing.leadIn() > 0 ? timing.leadIn() : StatedLength.DECODERS_LEAD_IN;
        long ticks = timing.ticks() + (clock < MIN_FRAME_CLOCK ? 1 : 0);
        long slack = Math.round(JITTER_SECONDS * (double) clock);
        StatedLength length = new StatedLength((double) clock, leadIn, ticks, slack, StatedLength.ANY, Mismatch.WARN);
        // ffmpeg is left to piece together a track of several edits.
        boolean plain = count <= edit + 1L && timing.editStart >= 0;
        return new StatedAudio(0, channels(codec), plain ? length : null, cut(root));
    }

    long leadIn() {
        return editStart > 0 ? editStart : Math.max(0, gaplessField(1));
    }

    /** The length without lead-in and padding; 0 or less if the file does not say. */
    long ticks() {
        long stored = storedTicks - leadIn();
        long tagged = gaplessField(3);
        // An editor may have kept the tag of another length. Padding spans a few packets.
        if (tagged > 0 && tagged <= stored && stored - tagged <= StatedLength.USUAL_PADDING) {
            return tagged;
        }
        boolean rounded = movieTick > 1 && Math.abs((double) stored - (double) editTicks) <= movieTick + 1;
        return editTicks <= 0 || rounded ? stored : Math.min(editTicks, stored);
    }

    /** The tag's fields are hexadecimal: zero, lead-in, padding, length. Returns -1 with no valid tag. */
    private long gaplessField(int index) {
        if (gaplessTag.isEmpty()) {
            return -1;
        }
        String[] fields = gaplessTag.strip().split(" +", -1);
        boolean valid = fields.length > 3
                && fields[1].matches("0*\\p{XDigit}{1,4}")
                && fields[3].matches("0*\\p{XDigit}{1,12}");
        return valid ? Long.parseLong(fields[index], 16) : -1;
    }

    private static long clock(Mp4Box header) throws IOException {
        return header.uint32(header.isWide() ? 20 : 12);
    }

    private static long editStart(Mp4Box edits, int entry) throws IOException {
        return edits.isWide() ? edits.int64(entry + 8L) : (int) edits.uint32(entry + 4L);
    }

    private static long tableTicks(Mp4Box times) throws IOException {
        long entries = Math.min(times.uint32(4), times.size() / 8);
        long ticks = 0;
        for (long i = 0; i < entries; i++) {
            // Signed, as some writers step back in time.
            ticks += times.uint32(8 + 8 * i) * (int) times.uint32(12 + 8 * i);
        }
        return ticks;
    }

    /** The sum of the track's runs in all movie fragments (section 8.8). */
    private static long fragmentTicks(Mp4Box root, Mp4Box movie, Mp4Box track) throws IOException {
        Mp4Box header = track.find("tkhd");
        long id = header.uint32(header.isWide() ? 20 : 12);
        Mp4Box defaults = movie.find("mvex", "trex");
        while (defaults.exists() && defaults.uint32(4) != id) {
            defaults = defaults.next();
        }
        long ticks = 0;
        for (Mp4Box fragment = root.find("moof"); fragment.exists(); fragment = fragment.next()) {
            for (Mp4Box part = fragment.find("traf"); part.exists(); part = part.next()) {
                Mp4Box partHeader = part.find("tfhd");
                long flags = partHeader.uint32(0);
                long usual = (flags & 8) == 0
                        ? defaults.uint32(12)
                        : partHeader.uint32(8 + 8 * (flags & 1) + 2 * (flags & 2));
                for (Mp4Box run = part.find("trun"); run.exists() && partHeader.uint32(4) == id; run = run.next()) {
                    ticks += runTicks(run, usual);
                }
            }
        }
        return ticks;
    }

    /** Each flag adds a field of four bytes: the low ones to the run's header, the high ones to each of its packets. */
    private static long runTicks(Mp4Box run, long usualTicks) throws IOException {
        long flags = run.uint32(0);
        if ((flags & 0x100) == 0) {
            return run.uint32(4) * usualTicks;
        }
        long first = 8 + 4L * Long.bitCount(flags & 5);
        long entryBytes = 4L * Long.bitCount(flags & 0xF00);
        long entries = Math.min(run.uint32(4), run.size() / entryBytes);
        long ticks = 0;
        for (long i = 0; i < entries; i++) {
            ticks += run.uint32(first + i * entryBytes);
        }
        return ticks;
    }

    private static String gaplessTag(Mp4Box movie) throws IOException {
        Mp4Box metadata = movie.find("udta", "meta");
        // The box has a version in MP4, and none in QuickTime.
        Mp4Box tags = metadata.childAt(metadata.uint32(0) == 0 ? 4 : 0).onwardsTo("ilst");
        for (Mp4Box tag = tags.find("----"); tag.exists(); tag = tag.next()) {
            if (tag.find("name").text(4, 16).equals("iTunSMPB")) {
                return tag.find("data").text(8, 128);
            }
        }
        return "";
    }

    /** Newer codecs describe themselves, and leave a default in the track's field. */
    private static int channels(Mp4Box codec) throws IOException {
        return switch (codec.type()) {
            case "ima4", "MAC3", "MAC6", "agsm", "Qclp", "QDM2", "QDMC" ->
                codec.uint32(8) >> 16 < 2 ? (int) (codec.uint32(16) >> 16) : 0;
            default -> 0;
        };
    }

    private static String cut(Mp4Box root) throws IOException {
        for (Mp4Box data = root.find("mdat"); data.exists(); data = data.next()) {
            if (data.end() > root.end()) {
                return StatedAudio.cutShort(root.end(), data.end());
            }
        }
        return "";
    }
}
