package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.CueSheet;
import dev.varispeed.io.metadata.CueSheet.IndexPoint;
import dev.varispeed.io.metadata.CueSheet.Track;
import dev.varispeed.io.metadata.MetadataDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A FLAC cue sheet. Its index points are among the cues as well, and so outlast it. */
final class CueSheetUpkeep implements Upkeep {
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        if (map.reversed) {
            ChunkEdits.remove(draft, Chunk.CUE_SHEET, "the cue sheet");
            return;
        }
        edit(draft, sheet -> {
            List<Track> tracks = new ArrayList<>();
            for (Track track : sheet.tracks()) {
                List<IndexPoint> points = new ArrayList<>();
                for (IndexPoint point : track.points()) {
                    points.add(new IndexPoint(moved(point.frame(), map), point.number()));
                }
                tracks.add(new Track(moved(track.frame(), map), track.number(), track.details(), points));
            }
            return new CueSheet(sheet.head(), tracks);
        });
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        AudioShape source = draft.source;
        if (history.isEmpty() && source != null && (output.frames() < 0 || output.frames() == source.frames())) {
            return;
        }
        edit(draft, sheet -> {
            Track leadOut = sheet.tracks().get(sheet.tracks().size() - 1);
            long end = output.frames() < 0 ? leadOut.frame() : output.frames();
            List<Track> tracks = new ArrayList<>();
            for (int i = 0; i + 1 < sheet.tracks().size(); i++) {
                Track track = sheet.tracks().get(i);
                List<IndexPoint> points = track.points().stream()
                        .filter(point -> point.frame() < end)
                        .toList();
                if (!points.isEmpty() && sheet.tracks().get(i + 1).frame() > track.frame()) {
                    tracks.add(new Track(track.frame(), track.number(), track.details(), points));
                } else {
                    draft.noteRemoved("tracks outside it");
                }
            }
            tracks.add(new Track(end, leadOut.number(), leadOut.details(), List.of()));
            return new CueSheet(sheet.head(), tracks).describing(output);
        });
    }

    private static long moved(long frame, Retiming map) {
        return Math.max(0, (long) Math.rint(map.frame((double) frame)));
    }

    private static void edit(MetadataDraft draft, UnaryOperator<CueSheet> edit) {
        ChunkEdits.editBytes(draft, Chunk.CUE_SHEET, 0, body -> {
            CueSheet sheet = CueSheet.parse(body);
            return sheet == null ? body : edit.apply(sheet).toBytes();
        });
    }
}
