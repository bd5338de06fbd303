package dev.varispeed.studio.session;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varispeed.Quality;
import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.trace.Trace;
import dev.varispeed.studio.audio.AudioStore;
import dev.varispeed.studio.audio.CorrectedAudio;
import dev.varispeed.studio.audio.SpectrogramTile;
import dev.varispeed.studio.edit.CurveEditor;
import dev.varispeed.studio.edit.Revision;
import dev.varispeed.studio.edit.Step;
import dev.varispeed.studio.http.Fields;
import dev.varispeed.studio.http.Reply;
import java.io.IOException;

/** What the page draws and plays. Each request is for a bounded part, at the size at which it is shown. */
record ViewRoutes(AudioStore audio, CurveEditor editor) {
    private static final int MAX_TILE_COLUMNS = 256;
    private static final int MAX_TILE_ROWS = 2048;
    private static final int MAX_CURVE_COLUMNS = 8192;
    private static final double MAX_AUDIO_SECONDS = 2;

    /** Only a long jump or an extreme speed makes two seconds last this long. The rest is then not played. */
    private static final double MAX_PLAYED_SECONDS = 10;

    Reply tile(Fields request) throws IOException {
        double from = request.number("from", 0, audio.seconds());
        double lowHz = request.number("lowHz", 1, audio.rate());
        SpectrogramTile tile = new SpectrogramTile(
                from,
                request.number("to", from, 1e9),
                request.integer("columns", 1, MAX_TILE_COLUMNS),
                lowHz,
                request.number("highHz", 1.001 * lowHz, 1e7),
                request.integer("rows", 1, MAX_TILE_ROWS),
                request.number("window", 0.001, 2));
        return Reply.bytes(tile.render(audio, damage(request)));
    }

    /** Interleaved audio between two times of the original. */
    Reply audio(Fields request) throws IOException {
        double from = request.number("from", 0, audio.seconds());
        double to = request.number("to", from, from + MAX_AUDIO_SECONDS);
        double rate = request.number("rate", 8000, 192_000);
        CorrectedAudio source = new CorrectedAudio(audio, damage(request), rate, Quality.HIGH);
        long first = source.frameAt(from);
        int frames = (int) Math.max(0, Math.min(Math.round(MAX_PLAYED_SECONDS * rate), source.frameAt(to) - first));
        float[] samples = new float[frames * audio.monitorChannels()];
        source.read(first, samples, frames);
        return Reply.floats(samples);
    }

    /** The curve's lowest and highest cents in each column, and the traces that are in view. */
    Reply curve(Fields request) throws IOException {
        double from = request.number("from", 0, audio.seconds());
        double to = request.number("to", from + 1e-6, 2 * audio.seconds() + 1);
        int columns = request.integer("columns", 1, MAX_CURVE_COLUMNS);
        Revision revision = editor.revision();
        JsonArray envelope = new JsonArray();
        for (double cents : revision.curve().envelope(from, to, columns)) {
            envelope.add((float) cents);
        }
        JsonArray traces = new JsonArray();
        for (Step step : revision.steps()) {
            if (step instanceof Step.Traced traced && traced.from() < to && traced.to() > from) {
                traces.add(points(traced, revision.damage(), from, to, columns));
            }
        }
        JsonObject json = new JsonObject();
        json.add("envelope", envelope);
        json.add("traces", traces);
        json.addProperty("rmsCents", revision.curve().rmsCents(from, to));
        return Reply.json(json);
    }

    /** For each point, at most two to a column: its time, its frequency, and its frequency once corrected. */
    private JsonArray points(Step.Traced traced, SpeedCurve damage, double from, double to, int columns)
            throws IOException {
        double[] hertz = editor.journal().load(traced.hertz());
        int stride = (int) Math.max(1, (to - from) * Trace.ROW_RATE / columns);
        double margin = 2.0 * stride / Trace.ROW_RATE;
        JsonArray points = new JsonArray();
        for (int row = 0; row < hertz.length; row += stride) {
            double seconds = Trace.secondsOf(traced.firstRow() + row);
            if (seconds > from - margin && seconds < to + margin) {
                points.add(seconds);
                points.add((float) hertz[row]);
                points.add((float) (hertz[row] / damage.speedAt(seconds)));
            }
        }
        return points;
    }

    private SpeedCurve damage(Fields request) {
        return request.flag("corrected") ? editor.revision().damage() : SpeedCurve.constant(1);
    }
}
