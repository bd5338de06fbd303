package dev.varispeed.wfs;

import dev.varispeed.Resampler;
import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.Trajectory.Waypoint;
import dev.varispeed.wfs.drive.ArrayGeometry;
import dev.varispeed.wfs.render.SourceMixer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Warms the vector kernels, and then runs a small stand-in scene that has every kind of source and motion. */
final class RendererWarmUp {
    private static final int SPEAKERS = 12;

    /** Enough calls for C2 to take up the geometry, which never allocates and so cannot show when it is compiled. */
    private static final int BLOCKS = 3000;

    private RendererWarmUp() {}

    /** Returns whether the JIT compiler finished with the kernels in time. */
    static boolean run(WfsSettings settings, double sampleRate, int oversampling) {
        VariableDelay line = settings.line(SourceMixer.BLOCK_FRAMES, 0).build();
        Resampler decimator =
                settings.decimator(oversampling).channels(SPEAKERS).build();
        // The scene would be a hundred times slower on cold kernels, and may bring them news that sets them back.
        if (!warmKernels(line, decimator, oversampling)) {
            return false;
        }
        playScene(settings, sampleRate, oversampling);
        return warmKernels(line, decimator, oversampling);
    }

    private static boolean warmKernels(VariableDelay line, Resampler decimator, int oversampling) {
        line.warmUp();
        if (oversampling > 1) {
            decimator.warmUp();
        }
        return line.isWarm() && (oversampling == 1 || decimator.isWarm());
    }

    private static void playScene(WfsSettings settings, double sampleRate, int oversampling) {
        SplittableRandom random = new SplittableRandom(1);
        // Just under the speed at which the same oversampling would no longer do.
        double topSpeed = oversampling == 1
                ? Math.min(30, settings.aliasFreeSpeed())
                : ArrayGeometry.SOUND_SPEED * (1 - 1 / (2 * oversampling - 1.01));
        LivePosition fast = new LivePosition(new Point(3, 0), 8, topSpeed);
        LivePosition slow = new LivePosition(new Point(0, 3), 8, 2);
        List<Waypoint> waypoints = new ArrayList<>();
        for (int row = 0; row < 20; row++) {
            waypoints.add(new Waypoint(row, new Point(row % 2 * 3 - 0.5, row % 3)));
        }
        List<Source> sources = List.of(
                Source.of(Source.Kind.POINT, fast),
                Source.of(Source.Kind.POINT, Trajectory.straight(waypoints)),
                Source.of(Source.Kind.FOCUSED, slow),
                Source.of(Source.Kind.PLANE, slow));
        WfsRenderer renderer = new WfsRenderer(settings.on(Layout.circle(SPEAKERS, 1)), sampleRate, sources);
        int longest = SourceMixer.BLOCK_FRAMES + 8;
        double[][] doubles = new double[sources.size()][];
        float[][] floats = new float[sources.size()][longest];
        for (int source = 0; source < doubles.length; source++) {
            doubles[source] = random.doubles(longest, -1, 1).toArray();
            for (int n = 0; n < longest; n++) {
                floats[source][n] = (float) doubles[source][n];
            }
        }
        double[][] doublesOut = new double[SPEAKERS][longest];
        float[][] floatsOut = new float[SPEAKERS][longest];
        for (int block = 0; block < BLOCKS; block++) {
            if (block % 300 < 200 && block % 10 == 0) {
                fast.moveTo(random.nextDouble(-5, 5), random.nextDouble(-5, 5));
                slow.moveTo(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
            }
            int frames = block % 8 == 0 ? longest : 1 + random.nextInt(128);
            if (block % 3 == 0) {
                renderer.process(doubles, doublesOut, frames);
            } else {
                renderer.process(floats, floatsOut, frames);
            }
        }
    }
}
