package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.ForeignChunk.Dependence;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.SampleType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Tells each kind of metadata in a draft what was done to the audio. Every method changes the draft in place. */
public final class AudioChanges {
    /** Loudness is weighted by frequency. Within a semitone of speed, and a band of 16 kHz, it moves too little to matter. */
    private static final double MAX_LOUDNESS_SEMITONES = 1;

    private static final double MIN_LOUDNESS_RATE = 32_000;

    /** Loudness describes the whole, so it is kept while at least this share of the audio is. */
    private static final double MIN_LOUDNESS_SHARE = 0.99;

    /** Clipping by up to 1 dB, as after resampling a loud master, touches too few samples to change the loudness. */
    private static final double MAX_LOUDNESS_PEAK = 1.122;

    private AudioChanges() {}

    /** Ends the reading of a header, with what it says of the audio. */
    public static void read(MetadataDraft draft, AudioShape audio) {
        draft.audio = audio;
        draft.source = audio;
        Chunk bext = draft.chunk(Chunk.BEXT);
        if (bext != null && BextUpkeep.timeReference(bext).isPresent()) {
            draft.timeReference = BextUpkeep.timeReference(bext);
        } else if (draft.timeReference.isEmpty() && draft.chunk(Chunk.IXML) != null) {
            draft.timeReference = IxmlUpkeep.timeReference(draft, audio.rate());
        }
        if (draft.cues.isEmpty()) {
            for (Marker chapter : draft.chapters) {
                long start = Math.round(chapter.frame() * audio.rate() / 1000);
                draft.cues.add(chapter.between(
                        start, Math.round((chapter.frame() + chapter.lengthFrames()) * audio.rate() / 1000)));
            }
        }
        draft.chapters.clear();
    }

    public static void setTimeReference(MetadataDraft draft, long frames) {
        draft.timeReference = OptionalLong.of(frames);
        if (!draft.chunks.isEmpty()) {
            IxmlUpkeep.setTimeReference(draft, frames);
            XmpUpkeep.setTimeReference(draft, frames);
        }
    }

    /** The function tells where an input frame now is: negative if before the start, NaN if nowhere. */
    public static void move(
            MetadataDraft draft, double inputRate, double outputRate, DoubleUnaryOperator outputFrameOf) {
        AudioShape audio = draft.audio;
        long frames = audio == null ? -1 : audio.frames();
        Retiming map = new Retiming(inputRate, outputRate, frames, outputFrameOf, false);
        if (inputRate == outputRate && !map.movesSound) {
            new MarkerUpkeep().retime(draft, map);
            return;
        }
        retime(draft, map);
        if (inputRate != outputRate) {
            draft.steps.add("resampled from " + Decimals.brief(inputRate, 3) + " Hz");
        }
        if (map.movesSound) {
            draft.steps.add(map.speed == 1 ? "moved in time" : "mean speed " + Decimals.brief(map.speed, 8));
        }
        draft.peaksAreStale = true;
        double end = frames < 0 ? Double.NaN : map.frame((double) frames);
        boolean narrowed = outputRate < inputRate && outputRate < MIN_LOUDNESS_RATE;
        boolean cut = end < MIN_LOUDNESS_SHARE * (end - map.shift);
        if (narrowed || cut || Math.abs(Retiming.semitones(map.speed)) > MAX_LOUDNESS_SEMITONES + 1e-6) {
            changeLevel(draft, Double.NaN);
        }
        if (audio != null) {
            draft.audio = new AudioShape(outputRate, audio.channels(), end >= 0 ? Math.round(end) : -1, audio.type());
        }
    }

    public static void reverse(MetadataDraft draft, long frames) {
        AudioShape audio = draft.audio;
        double rate = audio == null ? 1 : audio.rate();
        retime(draft, new Retiming(rate, rate, frames, frame -> frames - frame, true));
        draft.steps.add("reversed");
    }

    public static void amplify(MetadataDraft draft, double gainDb) {
        changeLevel(draft, gainDb);
        draft.steps.add("gain " + Decimals.brief(gainDb, 2) + " dB");
    }

    /** The channels count from 0. */
    public static void pick(MetadataDraft draft, List<Integer> picks) {
        AudioShape audio = draft.audio;
        boolean inOrder = true;
        int mask = 0;
        List<String> numbers = new ArrayList<>();
        for (int place = 0; place < picks.size(); place++) {
            int speaker = draft.channelMask;
            for (int skipped = 0; skipped < picks.get(place) && speaker != 0; skipped++) {
                speaker &= speaker - 1;
            }
            speaker = Integer.lowestOneBit(speaker);
            // A mask can only state loudspeakers in its own order.
            mask = mask >= 0 && speaker > mask ? mask | speaker : -1;
            inOrder &= picks.get(place) == place;
            numbers.add(Integer.toString(picks.get(place) + 1));
        }
        if (inOrder && audio != null && picks.size() == audio.channels()) {
            return;
        }
        if (mask < 0 && draft.channelMask != 0 && picks.size() > 2) {
            draft.noteRemoved("the channel mask");
        }
        // The first 3, 4 or 9 channels of a full sphere are B-format of a lower order.
        boolean sphere = audio != null && (audio.channels() == 4 || audio.channels() == 9 || audio.channels() == 16);
        boolean ambisonic =
                draft.ambisonic && sphere && inOrder && (picks.size() == 3 || picks.size() == 4 || picks.size() == 9);
        remix(draft, new ChannelMap(picks.size(), picks), picks.size() == 1 ? 0 : Math.max(0, mask), ambisonic);
        draft.steps.add("picked channels " + String.join(" ", numbers));
    }

    public static void mix(MetadataDraft draft, int channels, int channelMask) {
        AudioShape audio = draft.audio;
        remix(draft, new ChannelMap(channels, List.of()), channelMask, false);
        draft.steps.add("mixed" + (audio == null ? "" : " from " + audio.channels()) + " to " + channels
                + (channels == 1 ? " channel" : " channels"));
    }

    public static void process(MetadataDraft draft, String description) {
        draft.steps.add(description);
        draft.peaksAreStale = true;
    }

    /**
     * Makes the draft true of the file that is about to be written.
     *
     * @param rounding how the samples lose precision on their way into the file, or empty if they do not
     * @param rewritable whether the header can be corrected once the samples are written
     */
    public static void write(MetadataDraft draft, AudioShape output, String rounding, boolean rewritable) {
        AudioShape audio = draft.audio;
        boolean sameType = audio == null || isSameDepth(audio.type(), output.type());
        if (audio != null) {
            catchUp(draft, audio, output);
        }
        if (!rounding.isEmpty()) {
            draft.steps.add(rounding);
        }
        boolean changed = !draft.steps.isEmpty();
        for (Iterator<ForeignChunk> chunks = draft.foreign.iterator(); chunks.hasNext(); ) {
            ForeignChunk chunk = chunks.next();
            Dependence on = chunk.dependence();
            if (on == Dependence.SAMPLES
                    ? changed
                    : (on == Dependence.BYTES || on == Dependence.OVERVIEW) && (changed || !sameType)) {
                chunks.remove();
                if (on != Dependence.OVERVIEW) {
                    draft.noteUnread(chunk.id());
                }
            }
        }
        String text = "Varispeed: " + (changed ? String.join("; ", draft.steps) : "sample format changed without loss");
        String history = changed || !sameType ? CodingHistory.line(output, text) : "";
        for (Upkeep kind : kindsIn(draft)) {
            kind.finish(draft, output, history);
        }
        if (changed && !draft.tags.isEmpty()) {
            LevelTagUpkeep.preparePeaks(draft, ceilingOf(output), rewritable);
        }
    }

    /**
     * Corrects the draft by what only the written samples show. No header grows by it.
     *
     * @param peak the largest sample, before clipping
     * @param rewritable whether the header will be written again
     * @return a warning, or empty
     */
    public static String wrote(MetadataDraft draft, AudioShape output, double peak, boolean rewritable) {
        if (draft.steps.isEmpty()) {
            return "";
        }
        if (peak > MAX_LOUDNESS_PEAK * ceilingOf(output)) {
            MetadataDraft target = rewritable ? draft : new MetadataDraft(draft);
            changeLevel(target, Double.NaN);
            if (!rewritable && !target.removed.isEmpty()) {
                return "clipping has made this metadata untrue: " + String.join(", ", target.removed);
            }
        } else if (rewritable && !draft.tags.isEmpty()) {
            LevelTagUpkeep.setMeasuredPeak(draft, Math.min(peak, ceilingOf(output)));
        }
        return "";
    }

    /** Allows for what the writer's settings show and its caller did not say. Positions are taken as they are given. */
    private static void catchUp(MetadataDraft draft, AudioShape audio, AudioShape output) {
        if (audio.channels() != output.channels()) {
            mix(
                    draft,
                    output.channels(),
                    Integer.bitCount(draft.channelMask) == output.channels() ? draft.channelMask : 0);
        }
        if (audio.rate() != output.rate()) {
            process(draft, "rate changed from " + Decimals.brief(audio.rate(), 3) + " Hz");
            if (draft.chunk(Chunk.IXML) != null) {
                IxmlUpkeep.setFileRate(draft, output.rate());
            }
        } else if (audio.frames() >= 0 && output.frames() >= 0 && audio.frames() != output.frames()) {
            // Resampling rounds the length up, and the map to the nearest frame.
            if (draft.steps.isEmpty() || Math.abs(audio.frames() - output.frames()) > 1) {
                process(draft, output.frames() < audio.frames() ? "shortened" : "lengthened");
            }
            if (output.frames() + 1 < MIN_LOUDNESS_SHARE * audio.frames()) {
                changeLevel(draft, Double.NaN);
            }
        }
    }

    /** Eight bits are stored signed or unsigned, as the container has it. */
    private static boolean isSameDepth(SampleType one, SampleType other) {
        return one.bits() == other.bits()
                && (one.encoding() == other.encoding()
                        || !(one.isFloat() || other.isFloat() || one.isCompanded() || other.isCompanded()));
    }

    private static double ceilingOf(AudioShape output) {
        return output.type().isFloat() ? Double.POSITIVE_INFINITY : 1;
    }

    private static void retime(MetadataDraft draft, Retiming map) {
        for (Upkeep kind : kindsIn(draft)) {
            kind.retime(draft, map);
        }
        if (draft.timeReference.isPresent()) {
            draft.timeReference = OptionalLong.of(map.sinceMidnight(draft.timeReference.getAsLong(), map.inputRate));
        }
    }

    private static void changeLevel(MetadataDraft draft, double gainDb) {
        for (Upkeep kind : kindsIn(draft)) {
            kind.changeLevel(draft, gainDb);
        }
    }

    private static void remix(MetadataDraft draft, ChannelMap map, int channelMask, boolean ambisonic) {
        AudioShape audio = draft.audio;
        for (Upkeep kind : kindsIn(draft)) {
            kind.remix(draft, map);
        }
        // Loudness weighs left and right alike, but not the surround channels.
        if (audio == null || audio.channels() > 2 || !map.isPermutationOf(audio.channels())) {
            changeLevel(draft, Double.NaN);
        }
        for (Iterator<ForeignChunk> chunks = draft.foreign.iterator(); chunks.hasNext(); ) {
            ForeignChunk chunk = chunks.next();
            if (chunk.dependence() == Dependence.CHANNELS) {
                chunks.remove();
                draft.noteRemoved(chunk.id());
            }
        }
        if (draft.ambisonic && !ambisonic) {
            draft.noteRemoved("the B-format marker");
        }
        draft.ambisonic = ambisonic;
        draft.channelMask = channelMask;
        if (audio != null) {
            draft.audio = new AudioShape(audio.rate(), map.channels(), audio.frames(), audio.type());
        }
    }

    /** Only the kinds that are present, so that a plain file loads none of their classes. */
    private static List<Upkeep> kindsIn(MetadataDraft draft) {
        List<Upkeep> kinds = new ArrayList<>();
        if (!draft.cues.isEmpty() || !draft.loops.isEmpty() || !draft.chunks.isEmpty()) {
            kinds.add(new MarkerUpkeep());
        }
        if (!draft.tags.isEmpty()) {
            kinds.add(new TimeTagUpkeep());
            kinds.add(new LevelTagUpkeep());
        }
        Set<String> ids = new LinkedHashSet<>();
        for (Chunk chunk : draft.chunks) {
            ids.add(chunk.is(Chunk.CHNA) ? Chunk.AXML : chunk.id());
        }
        for (String id : ids) {
            switch (id) {
                case Chunk.BEXT -> kinds.add(new BextUpkeep());
                case Chunk.IXML -> kinds.add(new IxmlUpkeep());
                case Chunk.AXML -> kinds.add(new AdmUpkeep());
                case Chunk.XMP -> kinds.add(new XmpUpkeep());
                case Chunk.GUANO -> kinds.add(new GuanoUpkeep());
                case Chunk.CART -> kinds.add(new CartUpkeep());
                case Chunk.ACID -> kinds.add(new AcidUpkeep());
                case Chunk.CUE_SHEET -> kinds.add(new CueSheetUpkeep());
                default -> {}
            }
        }
        return kinds;
    }
}
