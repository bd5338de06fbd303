package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.drive.DrivingFunction;
import dev.varispeed.wfs.drive.FocusedSourceDriving;
import dev.varispeed.wfs.drive.NearArrayDriving;
import dev.varispeed.wfs.drive.PlaneWaveDriving;
import dev.varispeed.wfs.drive.PointSourceDriving;
import dev.varispeed.wfs.drive.SourceBlend;
import dev.varispeed.wfs.drive.SourceBlend.Focus;
import dev.varispeed.wfs.motion.LivePath;
import dev.varispeed.wfs.motion.SourcePath;
import dev.varispeed.wfs.motion.SplinePath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What it takes to render one source on one array.
 *
 * @param path makes the path, given how many seconds of its past will be asked for
 * @param topSpeed bounds the Doppler shift, in metres a second
 * @param lead the most by which a loudspeaker sounds before the source, as a distance in metres
 * @param lag the most by which one sounds after it
 */
record SourcePlan(
        List<DrivingFunction> drivings,
        SourceBlend blend,
        DoubleFunction<SourcePath> path,
        double topSpeed,
        double lead,
        double lag) {
    /** No signal begins sooner than this before time zero, however long its filter rings ahead. */
    private static final double EARLIEST_SECONDS = -0.05;

    /** {@code liveReach} is how far from a focus, in metres, loudspeakers take part where the path is not known. */
    static SourcePlan of(Source source, Layout layout, ArrayGeometry array, double liveReach) {
        Point centre = layout.centre();
        if (source.motion() instanceof Trajectory trajectory) {
            if (source.kind() == Source.Kind.PLANE) {
                return plane(trajectory, new PlaneWaveDriving(array));
            }
            SplinePath path = trajectory.spline();
            double farthest = path.farthestFrom(centre.x(), centre.y()) + layout.radius();
            double reach =
                    source.kind() == Source.Kind.FOCUSED ? farthest : array.farthestOnceInFront(path, EARLIEST_SECONDS);
            boolean comesNear = array.nearZone().isEnteredBy(path, EARLIEST_SECONDS);
            return point(source, array, memory -> path, comesNear, reach, farthest);
        }
        LivePosition live = (LivePosition) source.motion();
        if (source.kind() == Source.Kind.PLANE) {
            return plane(live, centre, new PlaneWaveDriving(array));
        }
        return point(
                source,
                array,
                memory -> new LivePath(position -> live.read(centre, position), live.topSpeed(), memory),
                true,
                liveReach,
                live.rangeMetres() + layout.radius());
    }

    private static SourcePlan point(
            Source source,
            ArrayGeometry array,
            DoubleFunction<SourcePath> path,
            boolean comesNear,
            double reach,
            double farthest) {
        boolean focused = source.kind() == Source.Kind.FOCUSED;
        Focus focus = focused ? Focus.ALWAYS : reach > 0 ? Focus.IN_FRONT : Focus.NEVER;
        SourceBlend blend = new SourceBlend(array, focus, comesNear);
        List<DrivingFunction> drivings = new ArrayList<>();
        if (!focused) {
            drivings.add(new PointSourceDriving(array, blend));
        }
        double lead = 0;
        if (focus != Focus.NEVER) {
            double facing = Math.toRadians(source.facingDegrees().orElse(Double.NaN));
            FocusedSourceDriving focusedDriving = new FocusedSourceDriving(array, blend, facing, reach);
            drivings.add(focusedDriving);
            lead = focusedDriving.longestLead();
        }
        double lag = focused ? 0 : farthest;
        if (comesNear) {
            drivings.add(new NearArrayDriving(array, blend));
            lead = Math.max(lead, array.nearZone().radius());
            lag = Math.max(lag, array.nearZone().radius());
        }
        return new SourcePlan(drivings, blend, path, source.motion().topSpeed(), lead, lag);
    }

    private static SourcePlan plane(Trajectory trajectory, PlaneWaveDriving planeWave) {
        List<Trajectory.Waypoint> waypoints = trajectory.waypoints();
        double[] bearings = new double[waypoints.size()];
        for (int row = 0; row < bearings.length; row++) {
            Point position = waypoints.get(row).position();
            bearings[row] = planeWave.coordinate(position.x(), position.y(), bearings[Math.max(0, row - 1)]);
        }
        SplinePath path = trajectory.splineThrough(
                bearings, new double[bearings.length], "the plane wave's sweep along the array");
        return new SourcePlan(
                List.of(planeWave),
                new SourceBlend(planeWave.array(), Focus.NEVER, false),
                memory -> path,
                path.topSpeed(),
                planeWave.radius(),
                planeWave.radius());
    }

    private static SourcePlan plane(LivePosition live, Point centre, PlaneWaveDriving planeWave) {
        LivePath.Target bearing = position -> {
            double previous = position[0];
            live.read(centre, position);
            position[0] = planeWave.coordinate(position[0], position[1], previous);
            position[1] = 0;
        };
        return new SourcePlan(
                List.of(planeWave),
                new SourceBlend(planeWave.array(), Focus.NEVER, false),
                memory -> new LivePath(bearing, live.topSpeed(), memory),
                live.topSpeed(),
                planeWave.radius(),
                planeWave.radius());
    }
}
