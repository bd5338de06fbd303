package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.SampleType;
import dev.varispeed.io.wav.WavMetadataReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Reads the metadata blocks of a FLAC file. */
final class FlacReader {
    private static final int CUE_SHEET_HEAD_BYTES = 396;
    private static final int TRACK_BYTES = 36;
    private static final int INDEX_BYTES = 12;

    private final MetadataDraft draft;
    private final WavMetadataReader riff;

    private FlacReader(MetadataDraft draft) {
        this.draft = draft;
        riff = new WavMetadataReader(draft);
    }

    static Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings) throws IOException {
        int head = input.take(8, ByteOrder.BIG_ENDIAN).getInt(4);
        if ((head & Integer.MAX_VALUE) != StreamInfo.BYTES) {
            throw new IOException("byte " + (input.position() - 4) + ": FLAC's first block is not its stream header");
        }
        StreamInfo stream = StreamInfo.parse(input.take(StreamInfo.BYTES, ByteOrder.BIG_ENDIAN));
        draft.channelMask = FlacBlocks.usualMask(stream.channels());
        FlacReader reader = new FlacReader(draft);
        while (head >= 0) {
            draft.countEntry();
            head = input.take(4, ByteOrder.BIG_ENDIAN).getInt();
            int type = head >> 24 & 0x7F;
            int size = head & FlacBlocks.MAX_BYTES;
            if (type == FlacBlocks.APPLICATION || (type >= FlacBlocks.COMMENTS && type <= FlacBlocks.PICTURE)) {
                draft.reserve("a metadata block", input.position() - 4, size);
                reader.readBlock(type, input.take(size, ByteOrder.BIG_ENDIAN));
            } else if (size > input.remaining()) {
                throw new IOException("byte " + input.position() + ": the file ends inside its header");
            } else {
                input.skip(size);
            }
        }
        reader.riff.finish();
        AudioHeader info = Decoding.checkedInfo(
                stream.rate(),
                stream.channels(),
                stream.frames() == 0 ? AudioHeader.UNKNOWN_FRAMES : stream.frames(),
                SampleType.signed(stream.bits()),
                "FLAC",
                draft.build());
        return new Decoding(info, new FlacSource(input, stream, new Consumer<>() {
            @Override
            public void accept(String problem) {
                warnings.add(problem);
            }
        }));
    }

    private void readBlock(int type, ByteBuffer block) throws IOException {
        switch (type) {
            case FlacBlocks.COMMENTS -> readComments(block.order(ByteOrder.LITTLE_ENDIAN));
            case FlacBlocks.CUE_SHEET -> readCueSheet(block);
            case FlacBlocks.PICTURE -> draft.addChunk(Chunk.PICTURE, block);
            default -> readApplication(block.order(ByteOrder.LITTLE_ENDIAN));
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

    /** Each index point becomes a cue. */
    private void readCueSheet(ByteBuffer block) throws IOException {
        Text.cut(block, CUE_SHEET_HEAD_BYTES);
        while (block.remaining() >= TRACK_BYTES) {
            ByteBuffer track = Text.cut(block, TRACK_BYTES);
            for (int left = track.get(35) & 0xFF; left > 0 && block.remaining() >= INDEX_BYTES; left--) {
                draft.countEntry();
                ByteBuffer index = Text.cut(block, INDEX_BYTES);
                int number = index.get(8) & 0xFF;
                String label = "Track " + (track.get(8) & 0xFF) + (number == 1 ? "" : " index " + number);
                draft.cues.add(new Marker(Math.max(0, track.getLong(0) + index.getLong(0)), 0, label, ""));
            }
        }
    }

    private void readApplication(ByteBuffer block) throws IOException {
        if (block.remaining() < 12) {
            return;
        }
        String application = Text.id(block);
        String id = Text.id(block);
        ByteBuffer body = Text.cut(block, Integer.toUnsignedLong(block.getInt()));
        if (!application.equals(FlacBlocks.RIFF)) {
            draft.noteUnread("application " + application);
        } else if (WavMetadataReader.reads(id)) {
            riff.read(id, body);
        } else if (Chunk.isPortable(id)) {
            draft.addChunk(id, body);
        } else if (!"RIFF RF64 ds64 fmt  data".contains(id)) {
            draft.noteUnread(id);
        }
    }
}
