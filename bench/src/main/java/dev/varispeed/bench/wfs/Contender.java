package dev.varispeed.bench.wfs;

import dev.varispeed.wfs.Listener;
import dev.varispeed.wfs.LivePosition;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Source;
import dev.varispeed.wfs.WfsRenderer;
import dev.varispeed.wfs.WfsSettings;
import java.util.List;

/** A renderer under test, and the frames by which its output is late. */
record Contender(Blocks blocks, int latency) {
    private static final double LIVE_RANGE_METRES = 15;
    private static final double LIVE_TOP_SPEED = 50;

    interface Blocks {
        void render(float[][] sources, float[][] out);
    }

    /** Varispeed's prefilter and taper count against it, unless it is bare. */
    static Contender named(String name, Stage stage, boolean bare) {
        WfsSettings settings = new WfsSettings(stage.layout()).listener(Listener.at(Stage.LISTENER));
        if (bare) {
            settings.prefilter(false).taper(0);
        }
        return switch (name) {
            case "lagrange" -> new Contender(new LagrangeRenderer(stage, false)::render, 0);
            case "lagrange-tuned" -> new Contender(new LagrangeRenderer(stage, true)::render, 0);
            case "paths" -> onPaths(stage, settings);
            case "paths-two-threads" -> onPaths(stage, settings.threads(2));
            case "live" -> live(stage, settings);
            case "live-two-threads" -> live(stage, settings.threads(2));
            default -> throw new IllegalArgumentException("no renderer is called " + name);
        };
    }

    private static Contender onPaths(Stage stage, WfsSettings settings) {
        List<Source> sources = stage.paths().stream()
                .map(path -> Source.of(Source.Kind.POINT, path))
                .toList();
        WfsRenderer renderer = new WfsRenderer(settings, Stage.RATE, sources);
        return new Contender((in, out) -> renderer.process(in, out, Stage.BLOCK_FRAMES), renderer.latency());
    }

    private static Contender live(Stage stage, WfsSettings settings) {
        List<LivePosition> positions = stage.paths().stream()
                .map(path -> new LivePosition(path.at(0), LIVE_RANGE_METRES, LIVE_TOP_SPEED))
                .toList();
        List<Source> sources = positions.stream()
                .map(position -> Source.of(Source.Kind.POINT, position))
                .toList();
        WfsRenderer renderer = new WfsRenderer(settings, Stage.RATE, sources);
        long[] frame = {0};
        Blocks blocks = (in, out) -> {
            for (int source = 0; source < in.length; source++) {
                Point target = stage.paths().get(source).at((double) frame[0] / Stage.RATE);
                positions.get(source).moveTo(target.x(), target.y());
            }
            renderer.process(in, out, Stage.BLOCK_FRAMES);
            frame[0] += Stage.BLOCK_FRAMES;
        };
        return new Contender(blocks, renderer.latency());
    }
}
