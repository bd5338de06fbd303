package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.Tuning;

/** The tempo and root note by which loop libraries are matched to a song. */
final class AcidUpkeep implements Upkeep {
    private static final int HAS_ROOT_NOTE = 2;
    private static final int NOTE_INDEX = 4;
    private static final int TEMPO_INDEX = 20;

    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        if (map.speed == 1) {
            return;
        }
        ChunkEdits.editBytes(draft, Chunk.ACID, TEMPO_INDEX + Float.BYTES, body -> {
            if ((body.getInt(0) & HAS_ROOT_NOTE) != 0) {
                long note = body.getShort(NOTE_INDEX) + Math.round(Retiming.semitones(map.speed));
                body.putShort(NOTE_INDEX, (short) Math.max(0, Math.min(Tuning.MAX_NOTE, note)));
            }
            return body.putFloat(TEMPO_INDEX, (float) (body.getFloat(TEMPO_INDEX) * map.speed));
        });
    }
}
