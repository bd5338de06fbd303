package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.util.List;

/** The Audio Definition Model (ITU-R BS.2076) in {@code axml}, its track list {@code chna}, and EBUCore around it. */
final class AdmUpkeep implements Upkeep {
    private static final String SCENE = "audioFormatExtended";
    private static final String WHAT = "the ADM scene";
    private static final List<String> LEVELS =
            List.of("integratedLoudness", "maxTruePeak", "maxMomentary", "maxShortTerm", "dialogueLoudness");
    private static final int CHNA_HEAD_BYTES = 4;
    private static final int CHNA_ENTRY_BYTES = 40;

    /** The fewest that BS.2076 allows. */
    private static final int DECIMALS = 5;

    /** Times state their own unit, so only a change of speed, start or direction touches them. */
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        if (!map.movesSound) {
            return;
        }
        String scene = ChunkEdits.textOf(draft, Chunk.AXML);
        // Blocks count from their object's start, which only a steady speed lets be ignored.
        for (String object : XmlText.elements(scene, "audioObject")) {
            double start = seconds(XmlText.attribute(object, "start"));
            boolean steady = Math.abs(map.seconds(start) - start / map.speed) < 1e-5
                    && Math.abs(map.seconds(start / 2) - start / 2 / map.speed) < 1e-5;
            if (start > 0 && !steady) {
                removeScene(draft);
                return;
            }
        }
        if (map.reversed) {
            if (!XmlText.attribute(scene, "rtime").isEmpty()) {
                removeScene(draft);
            }
            return;
        }
        ChunkEdits.editText(draft, Chunk.AXML, old -> {
            String xml =
                    XmlText.editElements(old, "audioObject", object -> movedSpan(object, "start", "duration", map));
            xml = XmlText.editElements(
                    xml,
                    "audioBlockFormat",
                    block -> movedSpan(movedSpan(block, "rtime", "duration", map), "lstart", "lduration", map));
            xml = XmlText.editAttributes(
                    xml,
                    "interpolationLength",
                    length -> length.contains(":")
                            ? Decimals.clock(seconds(length) / map.speed, DECIMALS)
                            : Decimals.replace(length, Decimals.parse(length) / map.speed, DECIMALS));
            return XmlText.editElements(xml, "audioProgramme", programme -> movedProgramme(programme, map));
        });
    }

    @Override
    public void changeLevel(MetadataDraft draft, double gainDb) {
        ChunkEdits.editText(
                draft,
                Chunk.AXML,
                xml -> Double.isNaN(gainDb)
                        ? XmlText.remove(xml, "loudnessMetadata", draft, "ADM's loudness")
                        : XmlText.shiftLevels(xml, LEVELS, gainDb, draft, ""));
    }

    /** The scene names tracks only through {@code chna}, so a new order is one change there. */
    @Override
    public void remix(MetadataDraft draft, ChannelMap map) {
        AudioShape audio = draft.audio;
        if (audio == null || !map.isPermutationOf(audio.channels())) {
            removeScene(draft);
            return;
        }
        ChunkEdits.editBytes(draft, Chunk.CHNA, CHNA_HEAD_BYTES, body -> {
            for (int at = CHNA_HEAD_BYTES; at + CHNA_ENTRY_BYTES <= body.limit(); at += CHNA_ENTRY_BYTES) {
                // Tracks count from 1, and 0 marks an unused entry.
                body.putShort(at, (short) (map.picks().indexOf(body.getShort(at) - 1) + 1));
            }
            return body;
        });
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        if (history.isEmpty()) {
            return;
        }
        double rate = Math.rint(output.rate());
        int bits = output.type().bits();
        ChunkEdits.editText(draft, Chunk.AXML, old -> {
            String xml = XmlText.editAttributes(old, "sampleRate", value -> Decimals.replace(value, rate, 0));
            xml = XmlText.editAttributes(xml, "bitDepth", value -> Decimals.replace(value, bits, 0));
            xml = XmlText.setNumber(XmlText.setNumber(xml, "samplingRate", rate), "sampleSize", bits);
            return XmlText.setNumber(xml, "channels", output.channels());
        });
    }

    /** What surrounds the scene, such as an ISRC, stays. */
    private static void removeScene(MetadataDraft draft) {
        ChunkEdits.remove(draft, Chunk.CHNA, WHAT);
        ChunkEdits.editText(draft, Chunk.AXML, xml -> XmlText.remove(xml, SCENE, draft, WHAT));
        if (draft.removed.contains(WHAT)
                && !ChunkEdits.textOf(draft, Chunk.AXML).contains("</")) {
            ChunkEdits.remove(draft, Chunk.AXML, WHAT);
        }
    }

    /** The ends are rounded, and not the length, so that blocks that touched still do. */
    private static String movedSpan(String element, String startName, String lengthName, Retiming map) {
        String tag = element.substring(0, element.indexOf('>'));
        double stated = seconds(XmlText.attribute(tag, startName));
        double from = stated > 0 ? stated : 0;
        double start = from == 0 ? 0 : rounded(map.seconds(from));
        double length = rounded(map.seconds(from + seconds(XmlText.attribute(tag, lengthName)))) - start;
        return withTime(withTime(tag, startName, start), lengthName, length) + element.substring(tag.length());
    }

    /** A programme's start is the time code of the file's first frame. */
    private static String movedProgramme(String element, Retiming map) {
        String tag = element.substring(0, element.indexOf('>'));
        double stated = seconds(XmlText.attribute(tag, "start"));
        double from = stated > 0 ? stated : 0;
        double start = Math.max(0, from - map.shift / map.outputRate);
        double end = start + map.seconds(seconds(XmlText.attribute(tag, "end")) - from);
        return withTime(withTime(tag, "start", start), "end", end) + element.substring(tag.length());
    }

    private static String withTime(String tag, String name, double seconds) {
        return XmlText.editAttributes(
                tag,
                name,
                old -> Double.isNaN(seconds) || seconds == seconds(old) ? old : Decimals.clock(seconds, DECIMALS));
    }

    private static double rounded(double seconds) {
        return Math.max(0, Math.rint(seconds * 1e5) / 1e5);
    }

    /** From hh:mm:ss.zzzzz, or with a count of samples and their rate, hh:mm:ss.zzzzzSfffff or zzzzzSfffff. */
    private static double seconds(String time) {
        int unit = time.indexOf('S');
        if (unit < 0) {
            return Decimals.parseClock(time);
        }
        int point = time.lastIndexOf('.', unit);
        double fraction = Decimals.parse(time.substring(point + 1, unit)) / Decimals.parse(time.substring(unit + 1));
        return Double.isInfinite(fraction)
                ? Double.NaN
                : fraction + (point < 0 ? 0 : Decimals.parseClock(time.substring(0, point)));
    }
}
