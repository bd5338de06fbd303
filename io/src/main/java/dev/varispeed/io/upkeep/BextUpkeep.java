package dev.varispeed.io.upkeep;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** The broadcast extension (EBU Tech 3285): time reference, loudness, coding history, and recorders' track names. */
final class BextUpkeep implements Upkeep {
    private static final int DESCRIPTION_BYTES = 256;
    private static final int VERSION_INDEX = 346;

    /** Five values in hundredths: loudness, its range, true peak, and the highest momentary and short-term loudness. */
    private static final int LOUDNESS_INDEX = 412;

    private static final int RANGE_INDEX = 414;
    private static final int LOUDNESS_END = 422;
    private static final short UNSET = 0x7FFF;
    private static final int MAX_HUNDREDTHS = 9999;

    static OptionalLong timeReference(Chunk bext) {
        long frames = bext.body().remaining() < VERSION_INDEX ? -1 : bext.body().getLong(Chunk.BEXT_TIME_INDEX);
        return frames < 0 ? OptionalLong.empty() : OptionalLong.of(frames);
    }

    @Override
    public void changeLevel(MetadataDraft draft, double gainDb) {
        ChunkEdits.editBytes(draft, Chunk.BEXT, LOUDNESS_END, body -> {
            // Some writers claim version 2 and leave the fields as the zeros of version 1.
            boolean blank = body.getLong(LOUDNESS_INDEX) == 0 && body.getShort(LOUDNESS_END - 2) == 0;
            if (body.getShort(VERSION_INDEX) < 2 || blank) {
                return body;
            }
            for (int index = LOUDNESS_INDEX; index < LOUDNESS_END; index += Short.BYTES) {
                double level =
                        body.getShort(index) + (index == RANGE_INDEX && !Double.isNaN(gainDb) ? 0 : 100 * gainDb);
                if (body.getShort(index) == UNSET) {
                    continue;
                }
                // Nuendo, for one, states silence below the range that the specification allows.
                if (Math.abs(level) <= (Math.abs(body.getShort(index)) > MAX_HUNDREDTHS ? UNSET - 1 : MAX_HUNDREDTHS)) {
                    body.putShort(index, (short) Math.round(level));
                } else {
                    body.putShort(index, UNSET);
                    draft.noteRemoved("bext's loudness");
                }
            }
            return body;
        });
    }

    @Override
    public void remix(MetadataDraft draft, ChannelMap map) {
        ChunkEdits.editBytes(draft, Chunk.BEXT, DESCRIPTION_BYTES, body -> {
            String old = Text.decode(body.slice(0, DESCRIPTION_BYTES), StandardCharsets.ISO_8859_1);
            byte[] text = withTrackNames(old, map, draft).getBytes(StandardCharsets.ISO_8859_1);
            return body.put(0, Arrays.copyOf(text, DESCRIPTION_BYTES));
        });
    }

    /** Field recorders list the channels in the description, as lines such as "sTRK1=Boom" or "zTRK3=Lav". */
    static String withTrackNames(String description, ChannelMap map, MetadataDraft draft) {
        Pattern line = Pattern.compile("(?m)^[a-z]TRK\\d++=[^\\r\\n\\x00]*+\\r?\\n?");
        List<String> lines =
                line.matcher(description).results().map(found -> found.group()).toList();
        AudioShape audio = draft.audio;
        if (lines.isEmpty()) {
            return description;
        }
        StringBuilder kept = new StringBuilder();
        if (audio != null && lines.size() == audio.channels() && !map.picks().isEmpty()) {
            // The numbers are the recorder's tracks, as iXML's CHANNEL_INDEX is; the order is the file's.
            for (int pick : map.picks()) {
                kept.append(lines.get(pick).stripTrailing()).append("\r\n");
            }
        } else {
            draft.noteRemoved("track names");
        }
        int first = description.indexOf(lines.get(0));
        return description.substring(0, first)
                + kept
                + line.matcher(description.substring(first)).replaceAll("");
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        for (int i = 0; i < draft.chunks.size(); i++) {
            Chunk chunk = draft.chunks.get(i);
            if (chunk.is(Chunk.BEXT)) {
                draft.chunks.set(i, new Chunk(Chunk.BEXT, finished(chunk, draft, history)));
            }
        }
    }

    private static ByteBuffer finished(Chunk bext, MetadataDraft draft, String history) {
        if (history.isEmpty() && draft.timeReference.equals(timeReference(bext))) {
            return bext.body();
        }
        ByteBuffer old = bext.body();
        ByteBuffer fixed = ByteBuffer.allocate(Chunk.BEXT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        fixed.put(Text.cut(old, Chunk.BEXT_BYTES)).clear();
        if (draft.timeReference.isPresent()) {
            fixed.putLong(Chunk.BEXT_TIME_INDEX, draft.timeReference.getAsLong());
        }
        ByteBuilder body = new ByteBuilder(ByteOrder.LITTLE_ENDIAN).bytes(fixed);
        if (history.isEmpty()) {
            return body.bytes(old).build();
        }
        // Readers stop at the first zero, and recorders pad the history with them.
        String lines = Text.decode(old, StandardCharsets.ISO_8859_1).split("\0", 2)[0];
        body.ascii(CodingHistory.append(lines, history, draft));
        return body.zeros(body.size() & 1).build();
    }
}
