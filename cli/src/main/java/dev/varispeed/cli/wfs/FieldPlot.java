package dev.varispeed.cli.wfs;

import dev.varispeed.cli.options.Values;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.HeatMap;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.wfs.Loudspeaker;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Source;
import dev.varispeed.wfs.Trajectory;
import dev.varispeed.wfs.WaveField;
import dev.varispeed.wfs.WfsSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A map of the array, the sources' paths and the synthesised field of one tone at one moment. */
final class FieldPlot {
    private static final int PIXELS = 400;
    private static final int PATH_STEPS = 4000;

    private final WfsSettings settings;
    private final List<Source> sources;
    private final Point listener;
    private final double seconds;
    private final double hertz;

    FieldPlot(WfsSettings settings, List<Source> sources, @Nullable Double seconds, @Nullable Double hertz) {
        this.settings = settings;
        this.sources = sources;
        listener = settings.listener().middle();
        this.seconds = seconds != null ? seconds : nearestApproach();
        double belowAliasing = Math.min(2000, 0.8 * settings.layout().aliasingFrequency());
        this.hertz = hertz != null ? hertz : Math.max(100, 50 * Math.floor(belowAliasing / 50));
    }

    private static Trajectory pathOf(Source source) {
        return (Trajectory) source.motion();
    }

    private static DoubleStream timesAlong(Trajectory path) {
        double first = path.waypoints().get(0).seconds();
        double span = path.waypoints().get(path.waypoints().size() - 1).seconds() - first;
        int steps = span == 0 ? 0 : PATH_STEPS;
        return DoubleStream.iterate(0, step -> step <= steps, step -> step + 1)
                .map(step -> first + span * step / PATH_STEPS);
    }

    private double nearestApproach() {
        return sources.stream()
                .map(FieldPlot::pathOf)
                .filter(path -> path.topSpeed() > 0)
                .findFirst()
                .flatMap(path -> timesAlong(path)
                        .boxed()
                        .min(Comparator.comparingDouble(time -> path.at(time).distanceTo(listener))))
                .orElse(0.0);
    }

    Figure draw(List<Point> microphones) {
        WaveField field = settings.field(sources, seconds, hertz);
        List<Loudspeaker> loudspeakers = settings.layout().loudspeakers();
        List<Point> sounding = new ArrayList<>();
        List<Point> silent = new ArrayList<>();
        for (int i = 0; i < loudspeakers.size(); i++) {
            (field.driveOf(i) > 0 ? sounding : silent).add(loudspeakers.get(i).position());
        }
        List<Point> places = sources.stream()
                .filter(source -> source.kind() != Source.Kind.PLANE)
                .map(source -> pathOf(source).at(seconds))
                .toList();
        String title = "The array's field at " + Values.text(hertz, 1) + " Hz and " + Values.text(seconds, 2) + " s";
        Panel panel = new Panel(title, "x (m)", "y (m)").equalScales().height(640);
        addField(panel, field, places);
        addPaths(panel);
        addPoints(panel, "Silent loudspeakers", silent);
        addPoints(panel, "Sounding", sounding);
        addPoints(panel, "Sources", places);
        addPoints(
                panel,
                microphones.isEmpty() ? "Listener" : "Microphones",
                microphones.isEmpty() ? List.of(listener) : microphones);
        return new Figure().add(panel);
    }

    /** Shows the array and the listener, and such sources as would not shrink them to a speck. */
    private void addField(Panel panel, WaveField field, List<Point> places) {
        List<Point> shown = new ArrayList<>(List.of(listener));
        settings.layout().loudspeakers().forEach(each -> shown.add(each.position()));
        double size = Math.max(
                1, shown.stream().mapToDouble(listener::distanceTo).max().orElseThrow());
        places.stream().filter(place -> place.distanceTo(listener) < 4 * size).forEach(shown::add);
        DoubleSummaryStatistics x = shown.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = shown.stream().mapToDouble(Point::y).summaryStatistics();
        double height = Math.max(y.getMax() - y.getMin(), 0.5 * (x.getMax() - x.getMin())) + 0.7 * size;
        double width = Math.max(x.getMax() - x.getMin() + 0.7 * size, 1.25 * height);
        double left = (x.getMin() + x.getMax() - width) / 2;
        double bottom = (y.getMin() + y.getMax() - height) / 2;
        double step = width / PIXELS;
        float[][] pressure = new float[PIXELS][(int) Math.round(height / step)];
        double[] sizes = new double[PIXELS * pressure[0].length];
        for (int column = 0; column < PIXELS; column++) {
            for (int row = 0; row < pressure[column].length; row++) {
                pressure[column][row] =
                        (float) field.pressureAt(left + (column + 0.5) * step, bottom + (row + 0.5) * step);
                sizes[row * PIXELS + column] = Math.abs(pressure[column][row]);
            }
        }
        // The few pixels on a loudspeaker would wash out all the rest.
        Arrays.sort(sizes);
        double high = sizes[sizes.length * 98 / 100];
        double limit = high == 0 ? 1 : new BigDecimal(high, new MathContext(2)).doubleValue();
        panel.heatMap(
                HeatMap.signed(pressure, "Pressure (a point source at 1 m is 1)", limit),
                left,
                left + width,
                bottom,
                bottom + pressure[0].length * step);
    }

    private void addPaths(Panel panel) {
        List<Trajectory> paths = sources.stream()
                .filter(source ->
                        source.kind() != Source.Kind.PLANE && source.motion().topSpeed() > 0)
                .map(FieldPlot::pathOf)
                .toList();
        if (!paths.isEmpty()) {
            panel.guide("Paths", trace(paths, Point::x), trace(paths, Point::y));
        }
    }

    /** One coordinate of every path, with a gap after each. */
    private static double[] trace(List<Trajectory> paths, ToDoubleFunction<Point> coordinate) {
        return paths.stream()
                .flatMapToDouble(path -> DoubleStream.concat(
                        timesAlong(path).map(time -> coordinate.applyAsDouble(path.at(time))),
                        DoubleStream.of(Double.NaN)))
                .toArray();
    }

    private static void addPoints(Panel panel, String name, List<Point> points) {
        if (!points.isEmpty()) {
            panel.points(
                    name,
                    points.stream().mapToDouble(Point::x).toArray(),
                    points.stream().mapToDouble(Point::y).toArray());
        }
    }
}
