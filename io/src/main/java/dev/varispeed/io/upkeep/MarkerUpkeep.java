package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.Tuning;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Cues, loops, and the pitch at which a sampler takes the sound to be. */
final class MarkerUpkeep implements Upkeep {
    private static final String OUTSIDE = "cues or loops with no place in it";

    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        // A held note is heard from its loop.
        SamplerLoop held = draft.loops.isEmpty() ? null : draft.loops.get(0);
        double speed =
                held == null ? map.speed : map.speedBetween((double) held.startFrame(), (double) held.endFrame());
        if (speed != 1) {
            retune(draft, Retiming.semitones(speed));
        }
        List<Marker> cues = new ArrayList<>();
        for (Marker cue : draft.cues) {
            double from = (double) cue.frame();
            double start = map.start(from, from + cue.lengthFrames());
            double end = map.end(from, from + cue.lengthFrames());
            if (start >= 0 || (start < 0 && end > 0)) {
                long first = (long) Math.max(0, start);
                cues.add(cue.between(first, Math.max(first, (long) end)));
            }
        }
        if (map.reversed) {
            Collections.reverse(cues);
        }
        List<SamplerLoop> loops = new ArrayList<>();
        for (SamplerLoop loop : draft.loops) {
            double start = map.start((double) loop.startFrame(), (double) loop.endFrame());
            long end = (long) map.end((double) loop.startFrame(), (double) loop.endFrame());
            if (start >= 0 && end > (long) start) {
                loops.add(loop.between((long) start, end));
            }
        }
        replace(draft, cues, loops);
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        for (int i = 0; i < draft.chunks.size() && !draft.steps.isEmpty(); i++) {
            Chunk chunk = draft.chunks.get(i);
            if (chunk.is(Chunk.SAMPLER) && chunk.body().remaining() > Chunk.SAMPLER_BYTES) {
                draft.chunks.set(i, new Chunk(Chunk.SAMPLER, chunk.body().limit(Chunk.SAMPLER_BYTES)));
                draft.noteRemoved("the sampler's own data in smpl");
            }
        }
        long frames = output.frames() < 0 ? Long.MAX_VALUE : output.frames();
        List<Marker> cues = new ArrayList<>();
        for (Marker cue : draft.cues) {
            if (cue.frame() <= frames) {
                cues.add(cue.between(cue.frame(), cue.frame() + Math.min(cue.lengthFrames(), frames - cue.frame())));
            }
        }
        List<SamplerLoop> loops = new ArrayList<>();
        for (SamplerLoop loop : draft.loops) {
            if (loop.startFrame() < frames) {
                loops.add(loop.between(loop.startFrame(), Math.min(loop.endFrame(), frames)));
            }
        }
        replace(draft, cues, loops);
    }

    private static void replace(MetadataDraft draft, List<Marker> cues, List<SamplerLoop> loops) {
        if (cues.size() < draft.cues.size() || loops.size() < draft.loops.size()) {
            draft.noteRemoved(OUTSIDE);
        }
        draft.cues.clear();
        draft.cues.addAll(cues);
        draft.loops.clear();
        draft.loops.addAll(loops);
    }

    private static void retune(MetadataDraft draft, double semitones) {
        for (int i = 0; i < draft.chunks.size(); i++) {
            Chunk chunk = draft.chunks.get(i);
            boolean sampler = chunk.is(Chunk.SAMPLER);
            if (sampler || chunk.is(Chunk.INSTRUMENT)) {
                ByteBuffer body = chunk.copyOfBody();
                double old = sampler ? Tuning.ofSampler(body) : Tuning.ofInstrument(body);
                // Editors that only set loops leave the note at 0, which states no pitch.
                double pitch = old == 0 ? 0 : old + semitones;
                if (pitch < 0 || pitch > Tuning.MAX_NOTE + 0.5) {
                    draft.noteRemoved("a root note beyond MIDI's range");
                }
                draft.chunks.set(
                        i,
                        new Chunk(
                                chunk.id(),
                                sampler ? Tuning.setSampler(body, pitch) : Tuning.setInstrument(body, pitch)));
            }
        }
    }
}
