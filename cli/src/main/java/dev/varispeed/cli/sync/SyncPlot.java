package dev.varispeed.cli.sync;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.restore.Alignment;
import java.util.Arrays;

/** How far the input drifts from the reference, and its speed. */
final class SyncPlot {
    private static final int POINTS = 20_000;

    private SyncPlot() {}

    static Figure of(Alignment alignment, double inputSeconds) {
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
