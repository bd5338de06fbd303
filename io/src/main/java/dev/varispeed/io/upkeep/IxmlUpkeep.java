package dev.varispeed.io.upkeep;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * iXML, with the extensions of Steinberg and of Sony's ASWG. {@code DIGITIZER_SAMPLE_RATE} and the camera's speeds
 * tell how the take was made, and stay true.
 */
final class IxmlUpkeep implements Upkeep {
    private static final String STAMP_RATE = "TIMESTAMP_SAMPLE_RATE";
    private static final String FILE_RATE = "FILE_SAMPLE_RATE";

    /** The names of the halves of each 64-bit count. Some recorders spell the time stamp without its second S. */
    private record Halves(String high, String low) {}

    private static final List<Halves> STAMPS = List.of(
            new Halves("TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO"),
            new Halves("TIMESTAMP_SAMPLE_SINCE_MIDNIGHT_HI", "TIMESTAMP_SAMPLE_SINCE_MIDNIGHT_LO"));
    private static final Halves BEXT_TIME = new Halves("BWF_TIME_REFERENCE_HIGH", "BWF_TIME_REFERENCE_LOW");
    private static final Halves SYNC_POINT = new Halves("SYNC_POINT_HIGH", "SYNC_POINT_LOW");

    private static final List<String> LEVELS = List.of(
            "LOUDNESS_VALUE",
            "MAX_TRUE_PEAK_LEVEL",
            "MAX_MOMENTARY_LOUDNESS",
            "MAX_SHORT_TERM_LOUDNESS",
            "MAX_MOMENTARY",
            "MAX_SHORT_TERM",
            "BWF_LOUDNESS_VALUE",
            "BWF_MAX_TRUE_PEAK_LEVEL",
            "BWF_MAX_MOMENTARY_LOUDNESS",
            "BWF_MAX_SHORT_TERM_LOUDNESS",
            "loudness",
            "maxPeak",
            "rmsPower");
    private static final List<String> RANGES = List.of("LOUDNESS_RANGE", "BWF_LOUDNESS_RANGE", "loudnessRange");

    /** In frames at the file's rate, for a file with no {@code bext}. */
    static OptionalLong timeReference(MetadataDraft draft, double rate) {
        String xml = ChunkEdits.textOf(draft, Chunk.IXML);
        for (Halves stamp : STAMPS) {
            if (count(xml, stamp) >= 0) {
                return OptionalLong.of(Math.round(count(xml, stamp) / stampsAFrame(xml, rate)));
            }
        }
        return count(xml, BEXT_TIME) < 0 ? OptionalLong.empty() : OptionalLong.of(count(xml, BEXT_TIME));
    }

    static void setTimeReference(MetadataDraft draft, long frames) {
        AudioShape audio = draft.audio;
        ChunkEdits.editText(draft, Chunk.IXML, old -> {
            String xml = withCount(old, BEXT_TIME, frames);
            for (Halves stamp : STAMPS) {
                xml = withCount(
                        xml, stamp, audio == null ? frames : Math.round(frames * stampsAFrame(xml, audio.rate())));
            }
            return xml;
        });
    }

    static void setFileRate(MetadataDraft draft, double rate) {
        ChunkEdits.editText(draft, Chunk.IXML, xml -> XmlText.setNumber(xml, FILE_RATE, Math.rint(rate)));
    }

    /** Rates are scaled and not just set, which keeps a film's pull-up or pull-down. */
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        ChunkEdits.editText(draft, Chunk.IXML, old -> {
            String xml = withCount(old, BEXT_TIME, map.sinceMidnight(count(old, BEXT_TIME), map.inputRate));
            double stampRate = number(xml, STAMP_RATE);
            for (Halves stamp : STAMPS) {
                xml = withCount(xml, stamp, map.sinceMidnight(count(xml, stamp), stampRate));
            }
            double fileRate = number(xml, FILE_RATE);
            boolean pulled = Retiming.isPulled(fileRate, map.inputRate);
            xml = XmlText.setNumber(xml, FILE_RATE, Math.rint(pulled ? fileRate * map.ratio() : map.outputRate));
            xml = XmlText.setNumber(xml, STAMP_RATE, Math.rint(stampRate * map.ratio()));
            int points = XmlText.elements(xml, "SYNC_POINT").size();
            xml = XmlText.editElements(xml, "SYNC_POINT", point -> movedSyncPoint(point, map, draft));
            if (XmlText.elements(xml, "SYNC_POINT").size() < points) {
                xml = XmlText.setNumber(
                        xml,
                        "SYNC_POINT_COUNT",
                        XmlText.elements(xml, "SYNC_POINT").size());
            }
            xml = XmlText.editValues(xml, "tempo", tempo -> atSpeed(tempo, map));
            if (Math.abs(Retiming.semitones(map.speed)) >= 0.5) {
                xml = XmlText.remove(xml, "inKey", draft, "iXML's key");
            }
            return XmlText.editElements(xml, "ATTR", attribute -> movedAttribute(attribute, map, draft));
        });
    }

    @Override
    public void changeLevel(MetadataDraft draft, double gainDb) {
        ChunkEdits.editText(draft, Chunk.IXML, xml -> {
            String shifted = XmlText.shiftLevels(xml, LEVELS, gainDb, draft, "iXML's loudness");
            return Double.isNaN(gainDb)
                    ? XmlText.shiftLevels(shifted, RANGES, gainDb, draft, "iXML's loudness")
                    : shifted;
        });
    }

    @Override
    public void remix(MetadataDraft draft, ChannelMap map) {
        ChunkEdits.editText(draft, Chunk.IXML, old -> {
            String xml = map.picks().isEmpty()
                    ? XmlText.remove(old, "TRACK_LIST", draft, "track names")
                    : XmlText.editElements(old, "TRACK_LIST", list -> withTracksPicked(list, map.picks()));
            xml = XmlText.editValues(xml, "BWF_DESCRIPTION", text -> BextUpkeep.withTrackNames(text, map, draft));
            for (String name : List.of("channelConfig", "ambisonicFormat", "ambisonicChnOrder", "ambisonicNorm")) {
                xml = XmlText.remove(xml, name, draft, "iXML's channel layout");
            }
            return XmlText.editElements(
                    xml,
                    "ATTR",
                    attribute -> XmlText.value(attribute, "NAME").equals("AudioSpeakerArrangement")
                            ? XmlText.remove(attribute, "ATTR", draft, "iXML's channel layout")
                            : attribute);
        });
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        if (history.isEmpty()) {
            return;
        }
        ChunkEdits.editText(draft, Chunk.IXML, old -> {
            String xml = XmlText.setNumber(old, "AUDIO_BIT_DEPTH", output.type().bits());
            xml = XmlText.editValues(
                    xml,
                    "BWF_CODING_HISTORY",
                    lines -> CodingHistory.append(lines, history, draft).strip());
            return XmlText.editElements(
                    xml,
                    "ATTR",
                    attribute -> XmlText.value(attribute, "NAME").equals("AudioSampleFormatSize")
                            ? XmlText.setNumber(
                                    attribute, "VALUE", output.type().bytes())
                            : attribute);
        });
    }

    private static String movedSyncPoint(String point, Retiming map, MetadataDraft draft) {
        long count = count(point, SYNC_POINT);
        if (count < 0) {
            return point;
        }
        // An absolute point counts from midnight; without a time reference, it cannot be found in the audio.
        boolean absolute = XmlText.value(point, "SYNC_POINT_TYPE").equalsIgnoreCase("ABSOLUTE");
        long origin = absolute ? draft.timeReference.orElse(count) : 0;
        double duration = number(point, "SYNC_POINT_EVENT_DURATION");
        double from = (double) (count - origin);
        double to = from + (duration > 0 ? duration : 0);
        double start = map.start(from, to);
        double moved = start;
        if (absolute) {
            moved = Math.rint(origin * map.ratio() - map.shift + map.frame(map.reversed ? to : from));
        }
        if (!(moved >= 0)) {
            draft.noteRemoved("iXML's sync points outside it");
            return "";
        }
        return XmlText.setNumber(
                withCount(point, SYNC_POINT, (long) moved),
                "SYNC_POINT_EVENT_DURATION",
                Math.max(0, map.end(from, to) - start));
    }

    /** Steinberg publishes no units for its lists of markers and regions, so those cannot be moved. */
    private static String movedAttribute(String attribute, Retiming map, MetadataDraft draft) {
        String name = XmlText.value(attribute, "NAME");
        if (name.equals("MusicalTempo")) {
            return XmlText.editValues(attribute, "VALUE", tempo -> atSpeed(tempo, map));
        }
        boolean places = name.contains("Marker") || name.contains("Region");
        return places ? XmlText.remove(attribute, "ATTR", draft, "iXML's " + name) : attribute;
    }

    private static String atSpeed(String tempo, Retiming map) {
        return Decimals.replace(tempo, Decimals.parse(tempo) * map.speed, 3);
    }

    /** {@code CHANNEL_INDEX} is the recorder's input and stays; {@code INTERLEAVE_INDEX} is the place in the file. */
    private static String withTracksPicked(String list, List<Integer> picks) {
        List<String> tracks = XmlText.elements(list, "TRACK");
        Map<Long, String> byChannel = new HashMap<>();
        for (int i = 0; i < tracks.size(); i++) {
            long place = Text.count(XmlText.value(tracks.get(i), "INTERLEAVE_INDEX"));
            byChannel.putIfAbsent(place > 0 ? place - 1 : i, tracks.get(i));
        }
        List<String> picked = new ArrayList<>();
        for (int place = 0; place < picks.size(); place++) {
            String track = byChannel.get((long) picks.get(place));
            if (track != null) {
                picked.add(XmlText.setNumber(track, "INTERLEAVE_INDEX", place + 1));
            }
        }
        String counted = XmlText.setNumber(list, "TRACK_COUNT", picked.size());
        return XmlText.editElements(counted, "TRACK", track -> {
            String all = String.join("\n", picked);
            picked.clear();
            return all;
        });
    }

    private static double stampsAFrame(String xml, double rate) {
        double stampRate = number(xml, STAMP_RATE);
        return Retiming.isPulled(stampRate, rate) ? 1 : stampRate / rate;
    }

    private static double number(String xml, String name) {
        return Decimals.parse(XmlText.value(xml, name));
    }

    /** Negative if there is none. Some writers print the low half as a signed number, and some put it all there. */
    private static long count(String xml, Halves names) {
        double low = number(xml, names.low);
        double high = number(xml, names.high);
        if (Double.isNaN(low)
                || low < Integer.MIN_VALUE
                || high < 0
                || (low < 0 && names.low.equals(SYNC_POINT.low) && Double.isNaN(high))) {
            return -1;
        }
        return (long) ((high > 0 && low < 0x1p32 ? high * 0x1p32 : 0) + (low < 0 ? low + 0x1p32 : low));
    }

    private static String withCount(String xml, Halves names, long count) {
        long old = count(xml, names);
        if (old < 0 || old == count) {
            return xml;
        }
        String text = XmlText.setNumber(xml, names.low, (double) (count & 0xFFFF_FFFFL));
        if (count >>> 32 == 0 || !Double.isNaN(number(xml, names.high))) {
            return XmlText.setNumber(text, names.high, (double) (count >>> 32));
        }
        String high = "<" + names.high + ">" + (count >>> 32) + "</" + names.high + ">";
        return XmlText.editElements(XmlText.editElements(text, names.high, empty -> ""), names.low, low -> high + low);
    }
}
