package dev.varispeed.io.metadata;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A disc's table of contents (RFC 9639, section 8.7).
 *
 * @param head the catalogue number, the lead-in and the flag for a CD, as stored
 * @param tracks the last is the lead-out, which has no index points
 */
public record CueSheet(ByteBuffer head, List<Track> tracks) {
    private static final int HEAD_BYTES = 395;
    private static final int LEAD_IN_INDEX = 128;
    private static final int FLAG_INDEX = 136;
    private static final int CD_FLAG = 0x80;
    private static final int TRACK_BYTES = 36;
    private static final int DETAIL_BYTES = 26;
    private static final int ISRC_BYTES = 12;
    private static final int INDEX_BYTES = 12;
    private static final int SECTOR_FRAMES = 588;
    private static final int LEAD_OUT = 255;

    /**
     * A track, which starts at a frame of the file.
     *
     * @param details its ISRC and its flags for data and pre-emphasis, as stored
     */
    public record Track(long frame, int number, ByteBuffer details, List<IndexPoint> points) {}

    /** A place in a track, as a frame of the file. */
    public record IndexPoint(long frame, int number) {}

    /** Null if the block is not a whole cue sheet. */
    public static @Nullable CueSheet parse(ByteBuffer bytes) {
        ByteBuffer block = bytes.slice();
        ByteBuffer head = Text.cut(block, HEAD_BYTES);
        List<Track> tracks = new ArrayList<>();
        for (int left = block.hasRemaining() ? block.get() & 0xFF : 0; left > 0; left--) {
            ByteBuffer track = Text.cut(block, TRACK_BYTES);
            int count = track.limit() < TRACK_BYTES ? -1 : track.get(TRACK_BYTES - 1) & 0xFF;
            if (count < 0 || block.remaining() < count * INDEX_BYTES || track.getLong(0) < 0) {
                return null;
            }
            List<IndexPoint> points = new ArrayList<>();
            while (points.size() < count) {
                ByteBuffer point = Text.cut(block, INDEX_BYTES);
                points.add(new IndexPoint(Math.max(0, track.getLong(0) + point.getLong(0)), point.get(8) & 0xFF));
            }
            tracks.add(new Track(track.getLong(0), track.get(8) & 0xFF, track.slice(9, DETAIL_BYTES), points));
        }
        return tracks.isEmpty() ? null : new CueSheet(head, tracks);
    }

    public ByteBuffer toBytes() {
        ByteBuilder block = new ByteBuilder(ByteOrder.BIG_ENDIAN).bytes(head).int8(tracks.size());
        for (Track track : tracks) {
            block.int64(track.frame).int8(track.number).bytes(track.details).int8(track.points.size());
            for (IndexPoint point : track.points) {
                block.int64(Math.max(0, point.frame - track.frame))
                        .int8(point.number)
                        .zeros(3);
            }
        }
        return block.build();
    }

    /** A cue for each index point. The note of a track's start holds its ISRC. */
    public List<Marker> cues() {
        List<Marker> cues = new ArrayList<>();
        for (Track track : tracks) {
            String isrc = Text.decode(track.details.slice(0, ISRC_BYTES));
            for (IndexPoint point : track.points) {
                String label = "Track " + track.number + (point.number == 1 ? "" : " index " + point.number);
                cues.add(new Marker(point.frame, 0, label, point.number == 1 && !isrc.isEmpty() ? "ISRC " + isrc : ""));
            }
        }
        return cues;
    }

    /** Whether it has a catalogue number, or a track with data or pre-emphasis, which {@link #cues} leave out. */
    public boolean saysMoreThanCues() {
        boolean more = head.get(0) != 0;
        for (Track track : tracks) {
            more |= track.details.get(ISRC_BYTES) != 0;
        }
        return more;
    }

    /** This sheet for other audio. It stays a CD's only if that is CD audio, and every point is on a sector. */
    public CueSheet describing(AudioShape audio) {
        boolean disc =
                audio.rate() == 44_100 && audio.channels() == 2 && audio.type().bits() == 16;
        for (Track track : tracks) {
            disc &= track.frame % SECTOR_FRAMES == 0;
            for (IndexPoint point : track.points) {
                disc &= point.frame % SECTOR_FRAMES == 0;
            }
        }
        if (disc || (head.get(FLAG_INDEX) & CD_FLAG) == 0) {
            return this;
        }
        ByteBuffer plain = ByteBuffer.allocate(HEAD_BYTES).put(head.duplicate()).flip();
        plain.putLong(LEAD_IN_INDEX, 0).put(FLAG_INDEX, (byte) 0);
        List<Track> renumbered = new ArrayList<>(tracks);
        Track last = tracks.get(tracks.size() - 1);
        renumbered.set(tracks.size() - 1, new Track(last.frame, LEAD_OUT, last.details, last.points));
        return new CueSheet(plain, renumbered);
    }
}
