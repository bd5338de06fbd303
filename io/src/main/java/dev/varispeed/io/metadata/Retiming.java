package dev.varispeed.io.metadata;

import java.util.function.DoubleUnaryOperator;

/** Moves every position in a file's metadata along with its sound. */
public final class Retiming {
    private static final int SECONDS_A_DAY = 86_400;

    private Retiming() {}

    /** The function tells where an input frame now is: negative if before the start, NaN if nowhere. */
    public static MetadataDraft moved(
            MetadataDraft from, double inputRate, double outputRate, DoubleUnaryOperator outputFrameOf) {
        MetadataDraft draft = new MetadataDraft(from);
        draft.cues.clear();
        for (Marker cue : from.cues) {
            double start = Math.rint(outputFrameOf.applyAsDouble((double) cue.frame()));
            double end = Math.rint(outputFrameOf.applyAsDouble((double) cue.frame() + cue.lengthFrames()));
            if (start >= 0 || (start < 0 && end > 0)) {
                double first = Math.max(0, start);
                draft.cues.add(new Marker((long) first, (long) Math.max(0, end - first), cue.label(), cue.note()));
            }
        }
        draft.loops.clear();
        for (SamplerLoop loop : from.loops) {
            double start = Math.rint(outputFrameOf.applyAsDouble((double) loop.startFrame()));
            long end = (long) Math.rint(outputFrameOf.applyAsDouble((double) loop.endFrame()));
            if (start >= 0 && end > (long) start) {
                draft.loops.add(new SamplerLoop((long) start, end, loop.type(), loop.playCount()));
            }
        }
        if (from.timeReference.isPresent()) {
            double shift = outputFrameOf.applyAsDouble(0);
            double frames =
                    from.timeReference.getAsLong() * outputRate / inputRate - (Double.isFinite(shift) ? shift : 0);
            double day = SECONDS_A_DAY * outputRate;
            frames = Math.rint(frames);
            draft.setTimeReference(Math.round(frames < 0 ? frames - day * Math.floor(frames / day) : frames));
        }
        for (int i = 0; i < from.chunks.size(); i++) {
            if (from.chunks.get(i).is(Chunk.IXML)) {
                draft.chunks.set(i, Ixml.moved(draft.chunks.get(i), outputRate / inputRate, outputFrameOf));
            }
        }
        if (!from.tags.isEmpty()) {
            draft.tags = TagNames.withLoopTagsMoved(from.tags, outputFrameOf);
        }
        return draft;
    }

    /** Drops or shortens what lies past the end of the audio. */
    public static MetadataDraft endingAt(MetadataDraft from, long frames) {
        MetadataDraft draft = new MetadataDraft(from);
        draft.cues.clear();
        for (Marker cue : from.cues) {
            if (cue.frame() <= frames) {
                draft.cues.add(new Marker(
                        cue.frame(), Math.min(cue.lengthFrames(), frames - cue.frame()), cue.label(), cue.note()));
            }
        }
        draft.loops.clear();
        for (SamplerLoop loop : from.loops) {
            if (loop.startFrame() < frames) {
                draft.loops.add(new SamplerLoop(
                        loop.startFrame(), Math.min(loop.endFrame(), frames), loop.type(), loop.playCount()));
            }
        }
        return draft;
    }
}
