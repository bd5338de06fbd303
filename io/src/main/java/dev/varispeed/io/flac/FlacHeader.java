package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import dev.varispeed.io.wav.WavHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Writes FLAC's metadata blocks. What only WAV has a place for is stored as the header of the equal WAV file, the way
 * {@code flac --keep-foreign-metadata} stores and restores it.
 */
final class FlacHeader {
    /** Lets a tag editor make small changes without copying the audio. */
    private static final int PADDING_BYTES = 1024;

    private final AudioHeader info;
    private final boolean seekable;
    private final Warnings warnings;
    private int size = -1;

    FlacHeader(AudioHeader info, boolean seekable, Warnings warnings) {
        this.info = info;
        this.seekable = seekable;
        this.warnings = warnings;
    }

    /** The size is the same at every call: what the other blocks no longer need becomes padding. */
    ByteBuilder bytesFor(ByteBuilder streamInfo, ByteBuilder seekTable, long frames) throws IOException {
        MetadataDraft metadata = info.metadata();
        ByteBuilder out = new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii("fLaC");
        addBlock(out, FlacBlocks.STREAM_INFO, streamInfo);
        if (seekTable.size() > 0) {
            addBlock(out, FlacBlocks.SEEK_TABLE, seekTable);
        }
        addBlock(out, FlacBlocks.COMMENTS, comments(metadata, info.channels()));
        MetadataDraft rest = new MetadataDraft(metadata);
        rest.tags.clear();
        rest.chunks.clear();
        for (Chunk chunk : metadata.chunks) {
            if (chunk.is(Chunk.PICTURE) || chunk.is(Chunk.CUE_SHEET)) {
                int type = chunk.is(Chunk.PICTURE) ? FlacBlocks.PICTURE : FlacBlocks.CUE_SHEET;
                addBlock(out, type, new ByteBuilder(ByteOrder.BIG_ENDIAN).bytes(chunk.body()));
            } else {
                rest.chunks.add(chunk);
            }
        }
        for (ForeignChunk block : metadata.claimForeign(FlacBlocks.FAMILY)) {
            addBlock(
                    out,
                    block.body().get(),
                    new ByteBuilder(ByteOrder.BIG_ENDIAN).bytes(block.body().position(1)));
        }
        rest.foreign.clear();
        for (ForeignChunk chunk : metadata.claimForeign(ForeignChunk.RIFF)) {
            if (chunk.dependence() != ForeignChunk.Dependence.OVERVIEW) {
                rest.foreign.add(chunk);
            }
        }
        if (!rest.chunks.isEmpty()
                || !rest.foreign.isEmpty()
                || !rest.loops.isEmpty()
                || rest.ambisonic
                || hasOwnCues(metadata)) {
            AudioHeader asWav =
                    new AudioHeader(Math.rint(info.rate()), info.channels(), info.frames(), info.format(), "WAV", rest);
            addWavChunks(
                    out,
                    new WavHeader(asWav, seekable, warnings).bytesFor(frames).build());
        }
        size = size < 0 ? out.size() + PADDING_BYTES : size;
        int padding = size - out.size();
        if (padding < 0 || padding > FlacBlocks.MAX_BYTES) {
            throw new IOException("the header no longer fits its place");
        }
        addBlock(out, FlacBlocks.LAST | FlacBlocks.PADDING, new ByteBuilder(ByteOrder.BIG_ENDIAN).zeros(padding));
        return out;
    }

    /** Whether any cue is more than an index point of the cue sheet. */
    private static boolean hasOwnCues(MetadataDraft metadata) {
        for (Marker cue : metadata.cues) {
            if (cue.key() != Marker.NO_KEY) {
                return true;
            }
        }
        return !metadata.cues.isEmpty() && metadata.chunk(Chunk.CUE_SHEET) == null;
    }

    /** A block for the file's first twelve bytes, one for each chunk, and one for the head of the data chunk. */
    private void addWavChunks(ByteBuilder out, ByteBuffer header) {
        for (long count = 12; header.hasRemaining(); ) {
            ByteBuilder block = new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii(FlacBlocks.RIFF);
            addBlock(out, FlacBlocks.APPLICATION, block.bytes(Text.cut(header, count)));
            if (header.hasRemaining()) {
                long bodyBytes = Integer.toUnsignedLong(header.getInt(header.position() + 4));
                count = 8 + bodyBytes + (bodyBytes & 1);
            }
        }
    }

    private ByteBuilder comments(MetadataDraft metadata, int channels) {
        List<String> comments = new ArrayList<>();
        for (TextTag tag : metadata.tags) {
            String name = fieldName(tag.name());
            if (!name.equals(tag.name())) {
                warnings.add("FLAC's tag names are ASCII with no equals sign, so " + tag.name() + " became " + name);
            }
            comments.add(name + "=" + tag.value());
        }
        if (metadata.channelMask != FlacBlocks.usualMask(channels)) {
            String digits = Integer.toHexString(metadata.channelMask).toUpperCase(Locale.ROOT);
            comments.add(FlacBlocks.MASK_TAG + "=0x" + digits);
        }
        if (metadata.timeReference.isPresent()) {
            comments.add(FlacBlocks.TIME_TAG + "=" + metadata.timeReference.getAsLong());
        }
        ByteBuilder block = new ByteBuilder(ByteOrder.LITTLE_ENDIAN);
        addField(block, "Varispeed");
        block.int32(comments.size());
        for (String comment : comments) {
            addField(block, comment);
        }
        return block;
    }

    /** Names are printable ASCII without the equals sign. */
    private static String fieldName(String name) {
        char[] letters = name.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = letters[i] < ' ' || letters[i] > '~' || letters[i] == '=' ? '_' : letters[i];
        }
        return new String(letters);
    }

    private static void addField(ByteBuilder block, String text) {
        ByteBuilder field = new ByteBuilder(ByteOrder.LITTLE_ENDIAN).utf8(text);
        block.int32(field.size()).bytes(field);
    }

    private void addBlock(ByteBuilder out, int type, ByteBuilder body) {
        if (body.size() > FlacBlocks.MAX_BYTES) {
            warnings.add("metadata that passes FLAC's 16 MB for a block was left out");
        } else {
            out.int32(type << 24 | body.size()).bytes(body);
        }
    }
}
