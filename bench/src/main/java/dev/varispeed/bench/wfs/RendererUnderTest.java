package dev.varispeed.bench.wfs;

import dev.varispeed.Quality;
import dev.varispeed.wfs.Listener;
import dev.varispeed.wfs.LivePosition;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Source;
import dev.varispeed.wfs.WfsRenderer;
import dev.varispeed.wfs.WfsSettings;
import java.util.List;

/** A renderer under test, and the frames by which its output is late. */
record RendererUnderTest(Blocks blocks, int latency) {
    private static final double LIVE_RANGE_METRES = 15;
    private static final double LIVE_TOP_SPEED = 50;

    interface Blocks {
        void render(float[][] sources, float[][] out);
    }

    /** Varispeed's prefilter and taper count against it, unless it is bare. */
    static RendererUnderTest named(String name, Workload workload, boolean bare) {
        WfsSettings settings = new WfsSettings(workload.layout()).listener(Listener.at(Workload.LISTENER));
        if (bare) {
            settings.prefilter(false).taper(0);
        }
        return switch (name) {
            case "lagrange" -> new RendererUnderTest(new LagrangeRenderer(workload, false)::render, 0);
            case "lagrange-tuned" -> new RendererUnderTest(new LagrangeRenderer(workload, true)::render, 0);
            case "paths" -> onPaths(workload, settings);
            case "paths-two-threads" -> onPaths(workload, settings.threads(2));
            case "live" -> live(workload, settings);
            case "live-two-threads" -> live(workload, settings.threads(2));
            case "high" -> onPaths(workload, settings.quality(Quality.HIGH));
            case "best" -> onPaths(workload, settings.quality(Quality.BEST));
            case "best-scalar" ->
                onPaths(workload, settings.quality(Quality.BEST).vectorized(false));
            default -> throw new IllegalArgumentException("no renderer is called " + name);
        };
    }

    private static RendererUnderTest onPaths(Workload workload, WfsSettings settings) {
        List<Source> sources = workload.paths().stream()
                .map(path -> Source.of(Source.Kind.POINT, path))
                .toList();
        WfsRenderer renderer = new WfsRenderer(settings, Workload.RATE, sources);
        return new RendererUnderTest((in, out) -> renderer.process(in, out, Workload.BLOCK_FRAMES), renderer.latency());
    }

    private static RendererUnderTest live(Workload workload, WfsSettings settings) {
        List<LivePosition> positions = workload.paths().stream()
                .map(path -> new LivePosition(path.at(0), LIVE_RANGE_METRES, LIVE_TOP_SPEED))
                .toList();
        List<Source> sources = positions.stream()
                .map(position -> Source.of(Source.Kind.POINT, position))
                .toList();
        WfsRenderer renderer = new WfsRenderer(settings, Workload.RATE, sources);
        long[] frame = {0};
        Blocks blocks = (in, out) -> {
            for (int source = 0; source < in.length; source++) {
                Point target = workload.paths().get(source).at((double) frame[0] / Workload.RATE);
                positions.get(source).moveTo(target.x(), target.y());
            }
            renderer.process(in, out, Workload.BLOCK_FRAMES);
            frame[0] += Workload.BLOCK_FRAMES;
        };
        return new RendererUnderTest(blocks, renderer.latency());
    }
}
