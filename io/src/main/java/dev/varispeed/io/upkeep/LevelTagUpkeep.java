package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/** ReplayGain, and the other tags that state a level. */
final class LevelTagUpkeep implements Upkeep {
    private static final String TRACK_PEAK = "REPLAYGAIN_TRACK_PEAK";
    private static final String ALBUM_PEAK = "REPLAYGAIN_ALBUM_PEAK";

    /** As metaflac writes it. One length for every peak lets the measured one take the estimate's place. */
    private static final int PEAK_CHARACTERS = 10;

    @Override
    public void changeLevel(MetadataDraft draft, double gainDb) {
        for (ListIterator<TextTag> tags = draft.tags.listIterator(); tags.hasNext(); ) {
            TextTag tag = tags.next();
            String value = atGain(tag, gainDb);
            if (value == null) {
                tags.remove();
                draft.noteRemoved(tag.name().startsWith("REPLAYGAIN_") ? "ReplayGain" : tag.name());
            } else {
                tags.set(new TextTag(tag.name(), value));
            }
        }
    }

    /** Makes room for the peaks that will be measured, or where the header cannot be corrected, drops stale ones. */
    static void preparePeaks(MetadataDraft draft, double ceiling, boolean measurable) {
        for (ListIterator<TextTag> tags = draft.tags.listIterator(); tags.hasNext(); ) {
            TextTag tag = tags.next();
            if (isPeak(tag)) {
                double peak = Decimals.parse(tag.value());
                if (!(peak >= 0) || (draft.peaksAreStale && !measurable)) {
                    tags.remove();
                    draft.noteRemoved("ReplayGain's peaks");
                } else {
                    tags.set(new TextTag(tag.name(), peakText(Math.min(peak, ceiling))));
                }
            }
        }
    }

    /** The album's peak is in another file unless it was this track's, so it can only be raised to this one. */
    static void setMeasuredPeak(MetadataDraft draft, double peak) {
        String oldTrackPeak = draft.tag(TRACK_PEAK);
        for (ListIterator<TextTag> tags = draft.tags.listIterator(); tags.hasNext(); ) {
            TextTag tag = tags.next();
            if (isPeak(tag) && (tag.value().equals(oldTrackPeak) || Decimals.parse(tag.value()) < peak)) {
                tags.set(new TextTag(tag.name(), peakText(peak)));
            }
        }
    }

    private static boolean isPeak(TextTag tag) {
        return tag.name().equals(TRACK_PEAK) || tag.name().equals(ALBUM_PEAK);
    }

    private static String peakText(double peak) {
        return Decimals.fixed(Math.min(peak, 9_999_999), PEAK_CHARACTERS - 2).substring(0, PEAK_CHARACTERS);
    }

    /** Null if the tag cannot be corrected. */
    private static @Nullable String atGain(TextTag tag, double gainDb) {
        String text = tag.value();
        switch (tag.name()) {
            case "REPLAYGAIN_TRACK_GAIN", "REPLAYGAIN_ALBUM_GAIN" -> {
                double gain = Decimals.parse(text) - gainDb;
                return Double.isNaN(gain) ? null : (gain < 0 ? "" : "+") + Decimals.fixed(gain, 2) + " dB";
            }
            case TRACK_PEAK, ALBUM_PEAK -> {
                double peak = Decimals.parse(text) * Math.pow(10, gainDb / 20);
                return peak >= 0 ? peakText(peak) : null;
            }
            case "R128_TRACK_GAIN", "R128_ALBUM_GAIN" -> {
                // In 256ths of a decibel (RFC 7845, section 5.2.1).
                double gain = Decimals.parse(text) - 256 * gainDb;
                return Math.abs(gain) <= Short.MAX_VALUE ? Long.toString(Math.round(gain)) : null;
            }
            case "REPLAYGAIN_TRACK_RANGE", "REPLAYGAIN_ALBUM_RANGE", "REPLAYGAIN_REFERENCE_LOUDNESS" -> {
                return Double.isNaN(gainDb) ? null : text;
            }
            case "ITUNNORM", "COMMENT:ITUNNORM", "MP3GAIN_MINMAX", "MP3GAIN_ALBUM_MINMAX", "MP3GAIN_UNDO" -> {
                return null;
            }
            default -> {
                return text;
            }
        }
    }
}
