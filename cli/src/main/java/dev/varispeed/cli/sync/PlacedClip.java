package dev.varispeed.cli.sync;

import dev.varispeed.cli.console.Json;
import dev.varispeed.restore.Alignment;
import java.util.List;

/**
 * A clip that has its place.
 *
 * @param file its name, as the user gave it
 * @param offsetsSeconds the places among which --near chose
 * @param firstFrame the first frame of the reference that it covers
 * @param frames the frames of the reference that it covers
 */
record PlacedClip(String file, Alignment alignment, List<Double> offsetsSeconds, long firstFrame, long frames) {
    Json addTo(Json json) {
        return new SyncReport(alignment).addTo(json).put("offsetsSeconds", offsetsSeconds);
    }
}
