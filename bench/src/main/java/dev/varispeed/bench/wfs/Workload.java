package dev.varispeed.bench.wfs;

import dev.varispeed.wfs.Layout;
import dev.varispeed.wfs.Loudspeaker;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Trajectory;
import dev.varispeed.wfs.Trajectory.Waypoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The workload: sources that roam 1 to 8 m behind a line of loudspeakers, so that every loudspeaker plays them all. */
record Workload(Layout layout, List<Trajectory> paths) {
    static final double RATE = 48_000;
    static final double SOUND_SPEED = 343;
    static final int BLOCK_FRAMES = 512;
    static final Point LISTENER = new Point(0, 5);

    /** Longer than any trial plays, so that no source comes to rest. */
    private static final double PATH_SECONDS = 600;

    private static final double SPACING_METRES = 0.1;

    /** Each leg of each path has a speed between the two, in metres a second. */
    static Workload of(int sources, int loudspeakers, double slowest, double fastest) {
        Random random = new Random(1);
        List<Trajectory> paths = new ArrayList<>();
        for (int source = 0; source < sources; source++) {
            List<Waypoint> waypoints = new ArrayList<>();
            Point place = somewhere(random);
            for (double seconds = 0; seconds < PATH_SECONDS; ) {
                waypoints.add(new Waypoint(seconds, place));
                Point next = somewhere(random);
                seconds += place.distanceTo(next) / (slowest + (fastest - slowest) * random.nextDouble());
                place = next;
            }
            paths.add(Trajectory.straight(waypoints));
        }
        return new Workload(Layout.line(loudspeakers, SPACING_METRES), paths);
    }

    private static Point somewhere(Random random) {
        return new Point(random.nextDouble(-12, 12), random.nextDouble(-8, -1));
    }

    /** The driving function's gain on this line, for sound that left from a place. */
    static double gain(Loudspeaker speaker, Point from, double distance, double toListener) {
        return speaker.weight()
                * -from.y()
                / distance
                * Math.sqrt(toListener / ((distance + toListener) * 2 * Math.PI * distance));
    }
}
