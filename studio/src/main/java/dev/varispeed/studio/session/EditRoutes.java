package dev.varispeed.studio.session;

import dev.varispeed.restore.edit.EditRange;
import dev.varispeed.restore.edit.Polyline;
import dev.varispeed.restore.trace.Trace;
import dev.varispeed.restore.trace.TraceEstimator;
import dev.varispeed.restore.trace.TraceGuide;
import dev.varispeed.studio.audio.AudioStore;
import dev.varispeed.studio.audio.Excerpt;
import dev.varispeed.studio.edit.CurveEditor;
import dev.varispeed.studio.edit.Journal;
import dev.varispeed.studio.edit.Revision;
import dev.varispeed.studio.edit.Step;
import dev.varispeed.studio.http.Fields;
import dev.varispeed.studio.http.HttpFailure;
import java.io.IOException;
import java.util.Arrays;

/** Turns the page's edits into steps. */
record EditRoutes(AudioStore audio, CurveEditor editor) {
    private static final double MAX_CENTS = 9600;
    private static final double MIN_RANGE_SECONDS = 0.001;

    void edit(Fields request) throws IOException {
        String action = request.text("do");
        switch (action) {
            case "trace" -> editor.add(trace(request));
            case "draw" -> editor.add(drawing(request));
            case "move" ->
                editor.add(new Step.Moved(
                        request.number("time", 0, audio.seconds()),
                        request.number("reach", MIN_RANGE_SECONDS, 1e6),
                        request.number("cents", -MAX_CENTS, MAX_CENTS)));
            case "smooth" -> editor.add(new Step.Smoothed(range(request), request.number("hertz", 0.01, 100)));
            case "scale" -> editor.add(new Step.Scaled(range(request), request.number("percent", 0, 400) / 100));
            case "flatten" -> editor.add(new Step.Flattened(range(request)));
            case "strength" -> setStrength(request);
            case "remove" -> editor.remove(stepIndex(request, editor.revision()));
            case "clear" -> editor.clear();
            case "undo" -> editor.undo();
            case "redo" -> editor.redo();
            default -> throw new IllegalArgumentException("there is no such edit");
        }
    }

    /** The selection that a request is for. */
    EditRange range(Fields request) {
        double from = request.number("from", 0, audio.seconds());
        double to = request.number("to", 0, audio.seconds());
        if (to - from < MIN_RANGE_SECONDS) {
            throw new IllegalArgumentException("select at least a millisecond");
        }
        return EditRange.inside(from, to, audio.seconds());
    }

    private Step trace(Fields request) throws IOException {
        double[] times = request.numbers("times", 0, audio.seconds());
        double[] hertz = request.numbers("hertz", 0, audio.rate());
        if (request.flag("corrected") && times.length == hertz.length) {
            Arrays.setAll(hertz, i -> hertz[i] * editor.revision().damage().speedAt(times[i]));
        }
        TraceGuide guide = new TraceGuide(new Polyline(times, hertz), request.number("tolerance", 5, 600));
        Excerpt excerpt = new Excerpt(audio, guide.audioStart(), audio.seconds());
        Trace trace = TraceEstimator.follow(excerpt.asSource(), guide.audioStart(), guide)
                .orElseThrow(() -> new HttpFailure(
                        HttpFailure.NOT_POSSIBLE,
                        "No partial lies along that line. Zoom in, and drag along one bright line."));
        return Step.Traced.of(trace, editor.journal());
    }

    private Step drawing(Fields request) throws IOException {
        double[] times = request.numbers("times", 0, audio.seconds());
        double[] cents = request.numbers("cents", -MAX_CENTS, MAX_CENTS);
        Polyline line = new Polyline(times, cents);
        Journal journal = editor.journal();
        return new Step.Drawn(line.start(), line.end(), journal.store(times), journal.store(cents));
    }

    private void setStrength(Fields request) throws IOException {
        Revision revision = editor.revision();
        int index = stepIndex(request, revision);
        if (!(revision.steps().get(index) instanceof Step.Found found)) {
            throw new IllegalArgumentException("that step has no parts");
        }
        int part = request.integer("part", 0, found.parts().size() - 1);
        editor.replace(index, found.withStrength(part, request.number("percent", 0, 150) / 100));
    }

    /** An index means something only in the revision that the page saw, and another tab may have changed it. */
    private static int stepIndex(Fields request, Revision revision) {
        if (request.integer("revision", 0, Integer.MAX_VALUE) != revision.number()) {
            throw new HttpFailure(HttpFailure.NOT_POSSIBLE, "The steps have changed meanwhile. Try again.");
        }
        return request.integer("step", 0, revision.steps().size() - 1);
    }
}
