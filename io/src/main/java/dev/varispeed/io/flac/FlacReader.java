package dev.varispeed.io.flac;

import dev.varispeed.io.aiff.AiffMetadataReader;
import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.CarriedChunks;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.id3.Id3Reader;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.CueSheet;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import dev.varispeed.io.pcm.SampleType;
import dev.varispeed.io.wav.FormatChunk;
import dev.varispeed.io.wav.WavMetadataReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the metadata blocks of a FLAC file. */
final class FlacReader {
    private final MetadataDraft draft;
    private final WavMetadataReader riff;
    private final AiffMetadataReader aiff;
    private @Nullable ByteBuffer oldId3;
    private boolean hasCueSheet;

    private FlacReader(MetadataDraft draft) {
        this.draft = draft;
        riff = new WavMetadataReader(draft, ForeignChunk.RIFF);
        aiff = new AiffMetadataReader(draft);
    }

    static Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings) throws IOException {
        int head = input.take(8, ByteOrder.BIG_ENDIAN).getInt(4);
        if ((head & Integer.MAX_VALUE) != StreamInfo.BYTES) {
            throw new IOException("byte " + (input.position() - 4) + ": FLAC's first block is not its stream header");
        }
        ByteBuffer first = input.take(StreamInfo.BYTES, ByteOrder.BIG_ENDIAN);
        int fixedBlockFrames = first.getChar(0) == first.getChar(2) ? first.getChar(0) : 0;
        StreamInfo stream = StreamInfo.parse(first);
        draft.channelMask = FlacBlocks.usualMask(stream.channels());
        // An ID3 tag before the stream is no part of it.
        draft.demoteTags();
        FlacReader reader = new FlacReader(draft);
        while (head >= 0) {
            draft.countEntry();
            head = input.take(4, ByteOrder.BIG_ENDIAN).getInt();
            int type = head >> 24 & 0x7F;
            int size = head & FlacBlocks.MAX_BYTES;
            if (type == FlacBlocks.APPLICATION || (type >= FlacBlocks.COMMENTS && type < FlacBlocks.FORBIDDEN)) {
                draft.reserve("a metadata block", input.position() - 4, size);
                reader.readBlock(type, input.take(size, ByteOrder.BIG_ENDIAN));
            } else if (size > input.remaining()) {
                throw new IOException("byte " + input.position() + ": the file ends inside its header");
            } else {
                input.skip(size);
            }
        }
        if (reader.oldId3 != null) {
            reader.readOldId3(reader.oldId3);
        }
        reader.aiff.finish();
        reader.riff.finish();
        draft.channelMask = draft.ambisonic ? 0 : draft.channelMask;
        AudioHeader info = Decoding.checkedInfo(
                stream.rate(),
                stream.channels(),
                stream.frames() == 0 ? AudioHeader.UNKNOWN_FRAMES : stream.frames(),
                SampleType.signed(stream.bits()),
                "FLAC",
                draft.build());
        Consumer<String> warn = new Consumer<>() {
            @Override
            public void accept(String problem) {
                warnings.add(problem);
            }
        };
        return new Decoding(
                info,
                input.isSeekable() && info.hasLength()
                        ? new SeekingFlacSource(input, stream, fixedBlockFrames, warn)
                        : new FlacSource(input, stream, warn));
    }

    private void readBlock(int type, ByteBuffer block) throws IOException {
        switch (type) {
            case FlacBlocks.COMMENTS -> readComments(block.order(ByteOrder.LITTLE_ENDIAN));
            case FlacBlocks.CUE_SHEET -> readCueSheet(block);
            case FlacBlocks.PICTURE -> draft.addChunk(Chunk.PICTURE, block);
            case FlacBlocks.APPLICATION -> readApplication(block);
            default -> carry(type, "block type " + type, block);
        }
    }

    private void readComments(ByteBuffer block) throws IOException {
        // The encoder's name, and a count that the block's own size makes needless.
        nextField(block);
        Text.cut(block, Integer.BYTES);
        while (block.remaining() >= Integer.BYTES) {
            ByteBuffer field = nextField(block);
            String comment = draft.admits(field) ? Text.decode(field, StandardCharsets.UTF_8) : "";
            int equals = comment.indexOf('=');
            if (equals > 0) {
                readComment(comment.substring(0, equals), comment.substring(equals + 1));
            }
        }
    }

    private void readComment(String name, String value) throws IOException {
        if (name.equalsIgnoreCase(FlacBlocks.TIME_TAG) && Text.count(value) >= 0) {
            draft.timeReference = OptionalLong.of(Text.count(value));
        } else if (name.equalsIgnoreCase(FlacBlocks.MASK_TAG)) {
            try {
                draft.channelMask = Long.decode(value.strip()).intValue();
            } catch (NumberFormatException garbled) {
                draft.noteUnread(FlacBlocks.MASK_TAG);
            }
        } else {
            draft.addTag(name, value);
        }
    }

    private static ByteBuffer nextField(ByteBuffer block) {
        return Text.cut(block, block.remaining() < Integer.BYTES ? 0 : Integer.toUnsignedLong(block.getInt()));
    }

    private void readCueSheet(ByteBuffer block) throws IOException {
        CueSheet sheet = CueSheet.parse(block);
        if (sheet == null || hasCueSheet) {
            draft.noteUnread(Chunk.CUE_SHEET);
            return;
        }
        hasCueSheet = true;
        draft.addChunk(Chunk.CUE_SHEET, block);
        for (Marker cue : sheet.cues()) {
            draft.countEntry();
            draft.cues.add(cue);
        }
    }

    private void readApplication(ByteBuffer whole) throws IOException {
        ByteBuffer block = whole.duplicate();
        String application = block.remaining() < 4 ? "" : Text.id(block);
        boolean wav = application.equals(FlacBlocks.RIFF);
        if (block.remaining() < 8 || !(wav || application.equals(FlacBlocks.AIFF))) {
            carry(FlacBlocks.APPLICATION, "application " + application, whole);
            return;
        }
        String id = Text.id(block.order(wav ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
        ByteBuffer body = Text.cut(block, Integer.toUnsignedLong(block.getInt()));
        if (wav && WavMetadataReader.reads(id)) {
            riff.read(id, body);
        } else if (!wav && AiffMetadataReader.reads(id)) {
            aiff.read(id, body);
        } else if (id.equals("fmt ")) {
            draft.ambisonic = FormatChunk.isAmbisonic(body);
        } else if (id.equalsIgnoreCase("id3 ")) {
            oldId3 = body;
        } else if (Text.isId(id)
                && !List.of("RIFF", "RF64", "BW64", "FORM", "data", "SSND").contains(id)) {
            CarriedChunks.keep(wav ? ForeignChunk.RIFF : ForeignChunk.AIFF, id, body, draft);
        }
    }

    /** The tag of the file that was encoded gives way to FLAC's own, which editors keep up to date. */
    private void readOldId3(ByteBuffer tag) throws IOException {
        List<TextTag> own = List.copyOf(draft.tags);
        draft.tags.clear();
        Id3Reader.read(tag, draft);
        draft.demoteTags();
        draft.tags.addAll(own);
    }

    private void carry(int type, String name, ByteBuffer block) {
        if (draft.reserveForeign(block.remaining())) {
            ByteBuffer typed = new ByteBuilder(ByteOrder.BIG_ENDIAN)
                    .int8(type)
                    .bytes(block)
                    .build();
            draft.foreign.add(new ForeignChunk(FlacBlocks.FAMILY, name, typed, ForeignChunk.Dependence.SAMPLES));
        } else {
            draft.noteUnread(name);
        }
    }
}
