package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;

/** A radio station's cart chunk (AES46): its eight timers count frames, and its reference level is a sample value. */
final class CartUpkeep implements Upkeep {
    private static final int LEVEL_INDEX = 680;
    private static final int TIMERS_INDEX = 684;
    private static final int TIMER_BYTES = 8;
    private static final int TIMERS_END = TIMERS_INDEX + 8 * TIMER_BYTES;
    private static final long UNSET = 0xFFFF_FFFFL;

    /** A timer marks an intro's end or a segue's start, which in reverse it is no more. */
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        ChunkEdits.editBytes(draft, Chunk.CART, TIMERS_END, body -> {
            for (int at = TIMERS_INDEX; at < TIMERS_END; at += TIMER_BYTES) {
                long frame = Integer.toUnsignedLong(body.getInt(at + 4));
                if (body.getInt(at) == 0 || frame == UNSET) {
                    continue;
                }
                double moved = Math.rint(map.frame((double) frame));
                if (moved >= 0 && moved < UNSET && !map.reversed) {
                    body.putInt(at + 4, (int) (long) moved);
                } else {
                    body.putLong(at, 0);
                    draft.noteRemoved("cart's timers");
                }
            }
            return body;
        });
    }

    @Override
    public void changeLevel(MetadataDraft draft, double gainDb) {
        if (!Double.isNaN(gainDb)) {
            scaleLevel(draft, Math.pow(10, gainDb / 20));
        }
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        AudioShape source = draft.source;
        if (source != null && !source.type().isFloat() && !output.type().isFloat()) {
            scaleLevel(
                    draft, Math.scalb(1.0, output.type().bits() - source.type().bits()));
        }
    }

    private static void scaleLevel(MetadataDraft draft, double factor) {
        ChunkEdits.editBytes(
                draft,
                Chunk.CART,
                TIMERS_INDEX,
                body -> body.putInt(LEVEL_INDEX, (int) Math.rint(body.getInt(LEVEL_INDEX) * factor)));
    }
}
