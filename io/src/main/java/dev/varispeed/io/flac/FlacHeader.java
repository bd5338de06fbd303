package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import dev.varispeed.io.wav.WavHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes FLAC's metadata blocks. What only WAV has a place for is stored as the header of the equal WAV file, the way
 * {@code flac --keep-foreign-metadata} stores and restores it.
 */
final class FlacHeader {
    /** Lets a tag editor make small changes without copying the audio. */
    private static final int PADDING_BYTES = 1024;

    private final ByteBuilder tagsAndPictures = new ByteBuilder(ByteOrder.BIG_ENDIAN);
    private final @Nullable WavHeader wav;
    private final Warnings warnings;

    FlacHeader(AudioHeader info, boolean seekable, Warnings warnings) throws IOException {
        this.warnings = warnings;
        MetadataDraft metadata = info.metadata();
        addBlock(tagsAndPictures, FlacBlocks.COMMENTS, comments(metadata, info.channels()));
        MetadataDraft foreign = new MetadataDraft(metadata);
        foreign.tags.clear();
        foreign.chunks.clear();
        for (Chunk chunk : metadata.chunks) {
            if (chunk.is(Chunk.PICTURE)) {
                addBlock(
                        tagsAndPictures, FlacBlocks.PICTURE, new ByteBuilder(ByteOrder.BIG_ENDIAN).bytes(chunk.body()));
            } else {
                foreign.chunks.add(chunk);
            }
        }
        AudioHeader asWav = new AudioHeader(
                Math.rint(info.rate()), info.channels(), info.frames(), info.format(), "WAV", foreign.build());
        boolean needed = !(foreign.chunks.isEmpty() && foreign.cues.isEmpty() && foreign.loops.isEmpty());
        wav = needed ? new WavHeader(asWav, seekable, warnings) : null;
    }

    /** The size is the same for any number of frames. */
    ByteBuilder bytesFor(ByteBuilder streamInfo, long frames) throws IOException {
        ByteBuilder out = new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii("fLaC");
        addBlock(out, FlacBlocks.STREAM_INFO, streamInfo);
        out.bytes(tagsAndPictures);
        if (wav != null) {
            addWavChunks(out, wav.bytesFor(frames).build());
        }
        addBlock(out, FlacBlocks.LAST | FlacBlocks.PADDING, new ByteBuilder(ByteOrder.BIG_ENDIAN).zeros(PADDING_BYTES));
        return out;
    }

    /** A block for the file's first twelve bytes, one for each chunk, and one for the head of the data chunk. */
    private void addWavChunks(ByteBuilder out, ByteBuffer header) {
        for (long size = 12; header.hasRemaining(); ) {
            ByteBuilder block = new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii(FlacBlocks.RIFF);
            addBlock(out, FlacBlocks.APPLICATION, block.bytes(Text.cut(header, size)));
            if (header.hasRemaining()) {
                long bodyBytes = Integer.toUnsignedLong(header.getInt(header.position() + 4));
                size = 8 + bodyBytes + (bodyBytes & 1);
            }
        }
    }

    private static ByteBuilder comments(MetadataDraft metadata, int channels) {
        List<String> comments = new ArrayList<>();
        for (TextTag tag : metadata.tags) {
            comments.add(fieldName(tag.name()) + "=" + tag.value());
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
            letters[i] = letters[i] < ' ' || letters[i] > '}' || letters[i] == '=' ? '_' : letters[i];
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
