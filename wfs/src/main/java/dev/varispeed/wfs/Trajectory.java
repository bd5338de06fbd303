package dev.varispeed.wfs;

import dev.varispeed.io.BadFileException;
import dev.varispeed.io.NumberTable;
import dev.varispeed.io.NumberTable.Column;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.motion.PathSegment;
import dev.varispeed.wfs.motion.SplinePath;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A path through waypoints, always slower than sound. The source waits at the first and stays at the last. */
public final class Trajectory implements Motion {
    /** The most waypoints. */
    public static final int MAX_WAYPOINTS = 1_000_000;

    private static final double MAX_SECONDS = 1e7;
    private static final double CLOSEST = 1e-9;

    private final List<Waypoint> waypoints;
    private final boolean smooth;
    private final SplinePath spline;

    /**
     * Where the source is at a time, in seconds from the start of the rendering.
     *
     * @param seconds the time
     * @param position where it is
     */
    public record Waypoint(double seconds, Point position) {
        /**
         * Checks the time.
         *
         * @param seconds the time
         * @param position where it is
         * @throws IllegalArgumentException if a value is outside its range
         */
        public Waypoint {
            if (!(Math.abs(seconds) <= MAX_SECONDS)) {
                throw new IllegalArgumentException("time " + seconds + " is outside -1e7 to 1e7 s");
            }
        }
    }

    private Trajectory(List<Waypoint> waypoints, boolean smooth) {
        this.waypoints = List.copyOf(waypoints);
        this.smooth = smooth;
        if (waypoints.isEmpty() || waypoints.size() > MAX_WAYPOINTS) {
            throw new IllegalArgumentException("a path has 1 to " + MAX_WAYPOINTS + " waypoints");
        }
        for (int row = 1; row < this.waypoints.size(); row++) {
            requireReachable(this.waypoints.get(row - 1), this.waypoints.get(row));
        }
        spline = splineThrough(
                waypoints.stream().mapToDouble(each -> each.position().x()).toArray(),
                waypoints.stream().mapToDouble(each -> each.position().y()).toArray(),
                "the smoothed path");
    }

    /**
     * A source that does not move.
     *
     * @param position where it is
     * @return the path
     */
    public static Trajectory still(Point position) {
        return straight(List.of(new Waypoint(0, position)));
    }

    /**
     * Straight and at an even speed between waypoints, so the pitch steps where the path turns.
     *
     * @param waypoints in order of time
     * @return the path
     * @throws IllegalArgumentException if the times do not rise, or the path reaches the speed of sound
     */
    public static Trajectory straight(List<Waypoint> waypoints) {
        return new Trajectory(waypoints, false);
    }

    /**
     * A Catmull-Rom spline through the waypoints, whose velocity is continuous between the first and the last.
     *
     * @param waypoints in order of time
     * @return the path
     * @throws IllegalArgumentException if the times do not rise, or the path reaches the speed of sound
     */
    public static Trajectory smooth(List<Waypoint> waypoints) {
        return new Trajectory(waypoints, true);
    }

    /**
     * Reads a table with the columns {@code time,x,y}.
     *
     * @param file the file to read
     * @param smooth true for a spline, false for straight lines
     * @return the path
     * @throws IOException if a file cannot be read, or is not valid
     */
    public static Trajectory read(Path file, boolean smooth) throws IOException {
        List<Waypoint> waypoints = new ArrayList<>();
        try (NumberTable table =
                NumberTable.open(file, Column.seconds("time", "t"), Column.metres("x"), Column.metres("y"))) {
            while (table.next()) {
                try {
                    append(waypoints, new Waypoint(table.get(0), new Point(table.get(1), table.get(2))));
                } catch (IllegalArgumentException cause) {
                    throw table.badRow(String.valueOf(cause.getMessage()));
                }
            }
            return new Trajectory(waypoints, smooth);
        } catch (IllegalArgumentException cause) {
            throw new BadFileException(file, String.valueOf(cause.getMessage()));
        }
    }

    /** Checks a waypoint as it is read, while its place in the file is known. A repeated row is dropped. */
    static void append(List<Waypoint> waypoints, Waypoint next) {
        if (waypoints.size() == MAX_WAYPOINTS) {
            throw new IllegalArgumentException("a path has at most " + MAX_WAYPOINTS + " waypoints");
        }
        if (!waypoints.isEmpty()) {
            Waypoint last = waypoints.get(waypoints.size() - 1);
            if (last.equals(next)) {
                return;
            }
            requireReachable(last, next);
        }
        waypoints.add(next);
    }

    private static void requireReachable(Waypoint from, Waypoint to) {
        double seconds = to.seconds() - from.seconds();
        double metres = from.position().distanceTo(to.position());
        if (seconds >= 0 && seconds < CLOSEST && metres > 0) {
            throw new IllegalArgumentException(
                    "at " + plain(to.seconds()) + " s the path jumps " + plain(metres) + " m, which is supersonic");
        }
        if (seconds < CLOSEST) {
            throw new IllegalArgumentException(
                    "time " + plain(to.seconds()) + " does not come after " + plain(from.seconds()));
        }
        requireSubsonic("the path", from, to, metres / seconds);
    }

    private static void requireSubsonic(String subject, Waypoint from, Waypoint to, double speed) {
        if (speed >= ArrayGeometry.SOUND_SPEED) {
            throw new IllegalArgumentException(subject + " is supersonic from " + plain(from.seconds()) + " s to "
                    + plain(to.seconds()) + " s: " + plain(Math.rint(speed * 10) / 10)
                    + " m/s, and sound travels at 343");
        }
    }

    static String plain(double value) {
        return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString();
    }

    /** A spline with this path's times and kind of curve. The subject names it if it is supersonic. */
    SplinePath splineThrough(double[] x, double[] y, String subject) {
        double[] times =
                waypoints.stream().mapToDouble(each -> each.seconds() + 0.0).toArray();
        SplinePath through = new SplinePath(times, x, y, smooth);
        for (int row = 1; row < times.length; row++) {
            requireSubsonic(subject, waypoints.get(row - 1), waypoints.get(row), through.speedBefore(row));
        }
        return through;
    }

    /** {@return the waypoints, in order of time} */
    public List<Waypoint> waypoints() {
        return waypoints;
    }

    /** {@return whether the path is a spline} */
    public boolean isSmooth() {
        return smooth;
    }

    /**
     * The position at a time.
     *
     * @param seconds the time
     * @return the position
     */
    public Point at(double seconds) {
        PathSegment segment = spline.segmentAt(seconds);
        return new Point(segment.xAt(seconds), segment.yAt(seconds));
    }

    @Override
    public double topSpeed() {
        return spline.topSpeed();
    }

    SplinePath spline() {
        return spline;
    }
}
