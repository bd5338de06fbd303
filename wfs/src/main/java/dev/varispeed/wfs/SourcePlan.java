package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.Converging;
import dev.varispeed.wfs.drive.Diverging;
import dev.varispeed.wfs.drive.Driving;
import dev.varispeed.wfs.drive.Entry;
import dev.varispeed.wfs.drive.Planar;
import dev.varispeed.wfs.drive.Room;
import dev.varispeed.wfs.motion.Course;
import dev.varispeed.wfs.motion.FixedCourse;
import dev.varispeed.wfs.motion.Follower;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What it takes to render one source on one array.
 *
 * @param course makes the course, given how many seconds of its past will be asked for
 * @param topSpeed bounds the Doppler shift, in metres a second
 * @param lead the most by which a loudspeaker sounds before the source, as a distance in metres
 * @param lag the most by which one sounds after it
 */
record SourcePlan(List<Driving> drivings, DoubleFunction<Course> course, double topSpeed, double lead, double lag) {
    /** No signal begins sooner than this before time zero, however long its filter rings ahead. */
    private static final double EARLIEST_SECONDS = -0.05;

    /** {@code liveReach} is how far from a focus, in metres, loudspeakers take part where the path is not known. */
    static SourcePlan of(Source source, Layout layout, Room room, double liveReach) {
        Point centre = layout.centre();
        if (source.motion() instanceof Trajectory path) {
            if (source.kind() == Source.Kind.PLANE) {
                return plane(path, new Planar(room));
            }
            FixedCourse course = path.course();
            double farthest = course.farthestFrom(centre.x(), centre.y()) + layout.radius();
            double reach = source.kind() == Source.Kind.FOCUSED
                    ? farthest
                    : new Entry(room).farthestOnceInside(course, EARLIEST_SECONDS);
            return point(source, room, memory -> course, reach, farthest);
        }
        LivePosition live = (LivePosition) source.motion();
        if (source.kind() == Source.Kind.PLANE) {
            return plane(live, centre, new Planar(room));
        }
        return point(
                source,
                room,
                memory -> new Follower(position -> live.read(centre, position), live.topSpeed(), memory),
                liveReach,
                live.rangeMetres() + layout.radius());
    }

    private static SourcePlan point(
            Source source, Room room, DoubleFunction<Course> course, double reach, double farthest) {
        boolean focused = source.kind() == Source.Kind.FOCUSED;
        Entry entry = focused || reach == 0 ? null : new Entry(room);
        List<Driving> drivings = new ArrayList<>();
        if (!focused) {
            drivings.add(new Diverging(room, entry));
        }
        double lead = 0;
        if (focused || reach > 0) {
            double facing = Math.toRadians(source.facingDegrees().orElse(Double.NaN));
            Converging converging = new Converging(room, entry, facing, reach);
            drivings.add(converging);
            lead = converging.longestLead();
        }
        return new SourcePlan(drivings, course, source.motion().topSpeed(), lead, focused ? 0 : farthest);
    }

    private static SourcePlan plane(Trajectory path, Planar planar) {
        List<Trajectory.Waypoint> waypoints = path.waypoints();
        double[] bearings = new double[waypoints.size()];
        for (int row = 0; row < bearings.length; row++) {
            Point position = waypoints.get(row).position();
            bearings[row] = planar.coordinate(position.x(), position.y(), bearings[Math.max(0, row - 1)]);
        }
        FixedCourse course =
                path.courseThrough(bearings, new double[bearings.length], "the plane wave's sweep along the array");
        return new SourcePlan(List.of(planar), memory -> course, course.topSpeed(), planar.radius(), planar.radius());
    }

    private static SourcePlan plane(LivePosition live, Point centre, Planar planar) {
        Follower.Target bearing = position -> {
            double previous = position[0];
            live.read(centre, position);
            position[0] = planar.coordinate(position[0], position[1], previous);
            position[1] = 0;
        };
        return new SourcePlan(
                List.of(planar),
                memory -> new Follower(bearing, live.topSpeed(), memory),
                live.topSpeed(),
                planar.radius(),
                planar.radius());
    }
}
