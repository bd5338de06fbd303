package dev.varispeed.io.upkeep;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.SampleType;
import java.util.List;

/** Adobe's XMP: the audio properties of its dynamic media schema, and its copy of {@code bext}. */
final class XmpUpkeep implements Upkeep {
    /** Markers state their own rate, so they stay true unless the sound moves. The cue chunk has them too. */
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        ChunkEdits.editText(draft, Chunk.XMP, old -> {
            String xml = XmlText.editProperties(
                    old,
                    "timeReference",
                    count -> Text.count(count) < 0
                            ? count
                            : Long.toString(map.sinceMidnight(Text.count(count), map.inputRate)));
            if (!map.movesSound) {
                return xml;
            }
            xml = XmlText.editProperties(
                    xml, "tempo", tempo -> Decimals.replace(tempo, Decimals.parse(tempo) * map.speed, 3));
            for (String name : List.of("Tracks", "markers", "duration", "relativeTimestamp")) {
                xml = XmlText.remove(xml, name, draft, "XMP's markers and times");
            }
            return xml;
        });
    }

    static void setTimeReference(MetadataDraft draft, long frames) {
        ChunkEdits.editText(
                draft, Chunk.XMP, xml -> XmlText.editProperties(xml, "timeReference", old -> Long.toString(frames)));
    }

    @Override
    public void remix(MetadataDraft draft, ChannelMap map) {
        String layout = map.channels() == 1 ? "Mono" : map.channels() == 2 ? "Stereo" : "Other";
        ChunkEdits.editText(draft, Chunk.XMP, xml -> XmlText.editProperties(xml, "audioChannelType", old -> layout));
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        if (history.isEmpty()) {
            return;
        }
        SampleType type = output.type();
        boolean listed = !type.isCompanded() && type.bits() <= 32 && type.bits() % 8 == 0;
        String samples = listed ? type.bits() + (type.isFloat() ? "Float" : "Int") : "Other";
        ChunkEdits.editText(draft, Chunk.XMP, old -> {
            String xml =
                    XmlText.editProperties(old, "audioSampleRate", rate -> Long.toString(Math.round(output.rate())));
            xml = XmlText.editProperties(xml, "audioSampleType", name -> samples);
            return XmlText.editProperties(
                    xml,
                    "codingHistory",
                    lines -> CodingHistory.append(lines, history, draft)
                            .replace("\r\n", "&#xD;&#xA;")
                            .replace("&#xD;&#xA;&#xD;&#xA;", "&#xD;&#xA;"));
        });
    }
}
