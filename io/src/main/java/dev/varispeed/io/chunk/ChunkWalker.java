package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.id3.Id3Reader;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Steps through the chunks of a WAV or AIFF file, and finds out how much audio it really holds. */
public final class ChunkWalker {
    /** The length of audio that runs until a pipe ends. */
    public static final long TO_THE_END = -1;

    private static final int HEAD_BYTES = 8;
    private static final long FOUR_GB = 1L << 32;

    /** More than this after the last chunk is likely to be audio that the header does not count. */
    private static final long MAX_TRAILER_BYTES = 4096;

    /** GStreamer's size for a pipe. It alone is known to write chunks after audio of unknown length. */
    private static final long GSTREAMER_BYTES = 0x7FFF_0000L;

    /** How far from the end of a file of unknown length its last chunks are looked for. */
    private static final int TAIL_BYTES = 1 << 16;

    private final ByteInput input;
    private final ByteOrder order;
    private final MetadataDraft draft;
    private final Warnings warnings;
    private final String family;
    private final Map<String, Long> largeSizes = new HashMap<>();
    private boolean mayEndInChunks;
    private String id = "";
    private long size;
    private long start;
    private boolean pastAudio;
    private long missingBytes;

    /** Starts at the input's position, which is that of a chunk. The family is one of {@link ForeignChunk}'s. */
    public ChunkWalker(ByteInput input, String family, MetadataDraft draft, Warnings warnings) {
        this.input = input;
        this.family = family;
        order = family.equals(ForeignChunk.RIFF) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        this.draft = draft;
        this.warnings = warnings;
        start = input.position();
    }

    public String id() {
        return id;
    }

    public long size() {
        return size;
    }

    /** How much of the audio that the header states is not in the file. */
    public long missingBytes() {
        return missingBytes;
    }

    /** Gives the size of a chunk whose own 32 bits say to look elsewhere. */
    public void setLargeSize(String name, long bytes) {
        largeSizes.put(name, bytes);
    }

    /** The input to read samples from, which on a pipe of unknown length ends where more chunks start. */
    public ByteInput samples() {
        return mayEndInChunks && !input.isSeekable() ? ByteInput.of(new StreamTrailer(input)) : input;
    }

    /** Moves to the body of the next chunk, if there is one. */
    public boolean next() throws IOException {
        input.skip(start + size - input.position());
        byte[] ahead = input.peek(5);
        // Padding should be a zero, but some writers leave it out and some leave any byte there.
        if ((size & 1) == 1 && (!Text.isId(Text.id(ahead, 0)) || isChunkAhead(1))) {
            input.skip(1);
        }
        long left = input.remaining();
        if (left < HEAD_BYTES || !Text.isId(Text.id(input.peek(4), 0)) || (pastAudio && !isChunkAhead(0))) {
            noteTrailer(left);
            return false;
        }
        draft.countEntry();
        ByteBuffer head = input.take(HEAD_BYTES, order);
        id = Text.id(head);
        size = sizeOf(id, head.getInt());
        start = input.position();
        return true;
    }

    /** Loads the present chunk. */
    public ByteBuffer body() throws IOException {
        draft.reserve("chunk '" + id + "'", start - HEAD_BYTES, size);
        return input.take((int) size, order);
    }

    /** Keeps the present chunk if there is room for it, and otherwise notes its name. */
    public void keepOrNote() throws IOException {
        // The scene description of an object-based master can run to hundreds of megabytes.
        boolean hugeScene = id.equals(Chunk.AXML) && !draft.hasRoomFor(size);
        if (id.equals("data") || id.equals("SSND") || id.equals("RIFF") || id.equals("FORM")) {
            if (size > HEAD_BYTES && !(mayEndInChunks && size <= MAX_TRAILER_BYTES && id.equals("RIFF"))) {
                warnings.add("byte " + (start - HEAD_BYTES) + ": a second chunk of audio, of " + size
                        + " bytes, was not read");
            }
        } else if (CarriedChunks.isUnderstood(id) && !hugeScene) {
            CarriedChunks.keep(family, id, body(), draft);
        } else if (!CarriedChunks.isDisposable(id)) {
            if (!hugeScene && size <= input.remaining() && draft.reserveForeign(size)) {
                CarriedChunks.keep(family, id, input.take((int) size, order), draft);
            } else {
                draft.noteUnread(id);
            }
        }
    }

    /**
     * Takes the present chunk as the audio, and returns the length of its body: what is there if the file is cut short
     * or the size was never filled in, and {@link #TO_THE_END} if a pipe does not say.
     *
     * @param statedBytes the size in the header, from wherever the format keeps it
     * @param emptyBytes the size that the chunk has with no samples in it
     * @param formEnd where the header says that the whole file ends
     */
    public long measureAudio(long statedBytes, int emptyBytes, long formEnd) throws IOException {
        pastAudio = true;
        boolean empty = statedBytes <= emptyBytes;
        if (!input.isSeekable()) {
            boolean chunksFollow = formEnd - start - HEAD_BYTES > statedBytes && !isPlaceholder(formEnd);
            if (isPlaceholder(statedBytes) || (empty && !chunksFollow)) {
                mayEndInChunks = statedBytes == GSTREAMER_BYTES;
                return TO_THE_END;
            }
            if (chunksFollow) {
                warnings.add("the metadata after its audio cannot be read from a pipe");
            }
            return statedBytes;
        }
        long present = input.remaining();
        if (statedBytes > present) {
            missingBytes = isPlaceholder(statedBytes) ? 0 : statedBytes - present;
            size = missingBytes > 0 ? present : openEnded(present);
        } else if (endsAtChunk(statedBytes)) {
            size = statedBytes;
        } else if (empty || isPlaceholder(statedBytes)) {
            size = openEnded(present);
        } else {
            // A writer that knows no RF64 lets the size wrap around.
            size = statedBytes + (present - statedBytes) / FOUR_GB * FOUR_GB;
        }
        return size;
    }

    /**
     * Writers that cannot go back put a size at or somewhat under 2^31 or 2^32: arecord 0x80000000, sox 0x7FFFF000 and
     * in AIFF 0x7F000008, GStreamer 0x7FFF0000, ffmpeg 0xFFFFFFFF. RF64 writers put the largest 64-bit number.
     */
    public static boolean isPlaceholder(long bytes) {
        return isNear(bytes, 0x7F00_0000L)
                || isNear(bytes, FOUR_GB / 2)
                || isNear(bytes, FOUR_GB)
                || bytes > Long.MAX_VALUE / 4;
    }

    private static boolean isNear(long bytes, long mark) {
        return bytes >= mark - (1 << 17) && bytes <= mark + (1 << 14);
    }

    private long sizeOf(String name, int stored) {
        return stored == -1 ? largeSizes.getOrDefault(name, FOUR_GB - 1) : Integer.toUnsignedLong(stored);
    }

    /** The bytes from here to the end of the file, or to chunks that were added there. */
    private long openEnded(long present) throws IOException {
        mayEndInChunks = true;
        int count = (int) Math.min(present, TAIL_BYTES);
        input.seek(start + present - count);
        int found = StreamTrailer.find(input.take(count, order).array(), 0, count, false);
        input.seek(start);
        return found < 0 ? present : present - count + found;
    }

    private boolean endsAtChunk(long bytes) throws IOException {
        input.seek(start + bytes + (bytes & 1));
        boolean clean = input.remaining() == 0 || isChunkAhead(0);
        input.seek(start);
        return clean;
    }

    private boolean isChunkAhead(int offset) throws IOException {
        byte[] ahead = input.peek(offset + HEAD_BYTES);
        long claimed = sizeOf(
                Text.id(ahead, offset), ByteBuffer.wrap(ahead).order(order).getInt(offset + 4));
        boolean plausible = input.isSeekable() || claimed <= MetadataDraft.MAX_BYTES;
        return plausible && Text.isId(Text.id(ahead, offset)) && claimed <= input.remaining() - offset - HEAD_BYTES;
    }

    private void noteTrailer(long bytes) throws IOException {
        if (!pastAudio || bytes < HEAD_BYTES) {
            return;
        }
        String ahead = Text.id(input.peek(4), 0);
        if (ahead.startsWith("ID3") && bytes <= MetadataDraft.MAX_BYTES && draft.hasRoomFor(bytes)) {
            Id3Reader.read(input.take((int) bytes, order), draft);
        } else if (ahead.startsWith("TAG") && bytes == Id3Reader.VERSION_1_BYTES) {
            Id3Reader.readVersion1(input.take((int) bytes, order), draft);
        } else if (bytes > MAX_TRAILER_BYTES
                || (Text.isId(ahead) && !ahead.startsWith("TAG") && !(mayEndInChunks && ahead.equals("RIFF")))) {
            warnings.add("byte " + input.position() + ": the last " + bytes
                    + " bytes are neither stated audio nor a whole chunk, and were not read");
        }
    }
}
