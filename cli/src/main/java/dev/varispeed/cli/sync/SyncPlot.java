package dev.varispeed.cli.sync;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.restore.Alignment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Draws one input's drift, or where many clips lie. */
final class SyncPlot {
    private static final int POINTS = 20_000;

    /** More clips than this would repeat colours, so they go by their numbers in the report alone. */
    private static final int MAX_NAMED_CLIPS = 8;

    private SyncPlot() {}

    /** A bar for each clip along the reference, and under it each one's speed error. */
    static Figure placements(List<PlacedClip> clips, double referenceSeconds) {
        String axis = "Time in the reference (s)";
        Panel places = new Panel("Where each clip lies", axis, "Clip")
                .height(Math.min(900, 240 + 8 * clips.size()))
                .xRange(0, referenceSeconds)
                .yRange(0, clips.size() + 1);
        Panel speeds = new Panel("Speed error of each clip", axis, "Error (ppm)").xRange(0, referenceSeconds);
        double[] times = new double[3 * clips.size()];
        double[] numbers = new double[times.length];
        double[] starts = new double[clips.size()];
        double[] errors = new double[clips.size()];
        for (int i = 0; i < clips.size(); i++) {
            Alignment alignment = clips.get(i).alignment();
            starts[i] = Math.max(0, alignment.offsetSeconds());
            errors[i] = alignment.speedErrorPpm();
            double end = Math.min(referenceSeconds, alignment.endSeconds());
            System.arraycopy(new double[] {starts[i], end, end}, 0, times, 3 * i, 3);
            System.arraycopy(new double[] {i + 1, i + 1, Double.NaN}, 0, numbers, 3 * i, 3);
            if (clips.size() <= MAX_NAMED_CLIPS) {
                String name = (i + 1) + " " + Path.of(clips.get(i).file()).getFileName();
                places.line(name, new double[] {starts[i], end}, new double[] {i + 1, i + 1});
            }
        }
        if (clips.size() > MAX_NAMED_CLIPS) {
            places.line("", times, numbers);
        }
        if (!clips.isEmpty()) {
            // A short clip's bar is narrower than a pixel.
            double[] rows = new double[clips.size()];
            Arrays.setAll(rows, i -> i + 1);
            places.points("", starts, rows);
            speeds.points("", starts, errors);
        }
        double[] whole = {0, referenceSeconds};
        return new Figure().add(places).add(speeds.guide("", whole, new double[2]));
    }

    static Figure drift(Alignment alignment, double inputSeconds) {
        SpeedCurve curve = alignment.curve();
        double[] times = new double[POINTS + 1];
        Arrays.setAll(times, i -> inputSeconds * i / POINTS);
        double offset = alignment.offsetSeconds();
        double[] drift = Arrays.stream(times)
                .map(t -> 1000 * (curve.positionAt(t) - offset - t))
                .toArray();
        // The crawl through audio that the reference lacks is no clock error, and would flatten the rest.
        double[] ppm = Arrays.stream(times)
                .map(curve::speedAt)
                .map(speed -> speed < 0.5 ? Double.NaN : 1e6 * (speed - 1))
                .toArray();
        return new Figure()
                .add(new Panel("Drift since the start, with dropouts as steps", "Time in IN (s)", "Drift (ms)")
                        .line("Drift", times, drift))
                .add(new Panel("Speed error", "Time in IN (s)", "Error (ppm)")
                        .line("Speed error", times, ppm)
                        .guide("Reference", new double[] {0, inputSeconds}, new double[2]));
    }
}
