package dev.varispeed.cli.wfs;

import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.io.FilterFile;
import dev.varispeed.wfs.Layout;
import dev.varispeed.wfs.Listener;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Scene;
import dev.varispeed.wfs.SceneStream;
import dev.varispeed.wfs.WfsSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Renders sources on a loudspeaker array. */
@Command(
        name = "wfs",
        description = "Render still or moving sources on a loudspeaker array, by wave field synthesis.",
        footer = {"%nExample:", "  varispeed wfs room.wav --array circle:56:1.5 --source piece.wav --at 0,3 --listen"})
public final class WfsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "OUT", description = "One channel for each of the layout's, or - for standard output.")
    private String out = "";

    @Option(
            names = "--array",
            paramLabel = "LAYOUT",
            required = true,
            order = 1,
            description = "An sfs-python .csv, a SoundScape Renderer .asd, line:COUNT:SPACING, circle:COUNT:RADIUS or"
                    + " rectangle:NXxNY:SPACING, in metres.")
    private String array = "";

    @Mixin
    private SceneOptions sceneOptions = new SceneOptions();

    @Option(
            names = "--listener",
            paramLabel = "X,Y",
            order = 10,
            description = "Where the amplitude is right; X1,Y1,X2,Y2 is a line. Default: amid or before the array.")
    private @Nullable String listener;

    @Option(
            names = "--taper",
            paramLabel = "SHARE",
            order = 11,
            description = "The share of the sounding loudspeakers that is faded at their edges, 0 to 1. Default: 0.3.")
    private @Nullable Double taper;

    @Option(
            names = "--pre-delay",
            paramLabel = "SECONDS",
            order = 12,
            description = "Delay everything. Default: just what focused sources and plane waves need.")
    private @Nullable Double preDelay;

    @Option(names = "--no-prefilter", order = 13, description = "Leave out the equaliser that rises 3 dB an octave.")
    private boolean noPrefilter;

    @Option(names = "--filter", paramLabel = "F.json", order = 14, description = "Interpolate with a designed filter.")
    private @Nullable Path filter;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            order = 15,
            description = "The output's sample rate. Default: the highest of the sources'.")
    private double rate;

    @Option(
            names = "--listen",
            order = 20,
            description = "Write what two microphones in the room pick up, instead of the loudspeakers' signals.")
    private boolean listen;

    @Option(
            names = "--mics",
            paramLabel = "X1,Y1,X2,Y2",
            order = 21,
            description = "Where they stand; implies --listen. Default: 0.3 m apart, at the listener.")
    private @Nullable String mics;

    @Option(
            names = "--plot-time",
            paramLabel = "SECONDS",
            order = 22,
            description = "The moment that --plot shows. Default: when the first moving source is nearest.")
    private @Nullable Double plotTime;

    @Option(
            names = "--plot-frequency",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            order = 23,
            description = "The tone that --plot shows. Default: a little below the aliasing frequency.")
    private @Nullable Double plotFrequency;

    @Mixin
    private PlotOption plot = new PlotOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        sceneOptions.check();
        json.check(out);
        if (rate != 0 && (rate < 1000 || rate > 1e6)) {
            throw new UsageException("--rate must be from 1 kHz to 1 MHz for wave field synthesis");
        }
        if (output.phase() != Phase.LINEAR) {
            throw new UsageException("--phase must be linear for wave field synthesis, whose delays are exact");
        }
        output.check(out);
        plot.check(output.force());
        WfsSettings settings = settings();
        List<Point> microphones = microphones(settings);
        Scene scene = sceneOptions.read();
        for (Scene.Track track : scene.tracks()) {
            if (!out.equals("-") && Outputs.same(Path.of(out), track.file())) {
                throw new UsageException(out + ": the output is also a source; give it another name");
            }
        }
        SceneOutput rendering = new SceneOutput(() -> open(scene, settings, microphones));
        WrittenAudio written = rendering.write(output, out);
        SceneStream stream = rendering.stream();
        stream.warnings().forEach(warning -> Messages.note("warning: " + warning));
        if (written.peak() == 0) {
            Messages.warn(out, "it is silent: the sources are, or no loudspeaker faces the right way for them");
        }
        if (plot.wanted()) {
            plot.save(new FieldPlot(settings, scene.sources(), plotTime, plotFrequency).draw(microphones));
        }
        if (json.wanted()) {
            Point middle = settings.listener().middle();
            written.toJson()
                    .put("loudspeakers", settings.layout().loudspeakers().size())
                    .put("sources", scene.tracks().size())
                    .put("listener", List.of(middle.x(), middle.y()))
                    .put("preDelay", stream.preDelay())
                    .put("aliasingFrequency", settings.layout().aliasingFrequency())
                    .put("aliasFreeSpeed", settings.aliasFreeSpeed())
                    .put("oversampling", stream.oversampling())
                    .print();
        }
        return 0;
    }

    private SceneStream open(Scene scene, WfsSettings settings, List<Point> microphones) throws IOException {
        try {
            return SceneStream.open(scene, settings, rate, microphones);
        } catch (IllegalArgumentException cause) {
            throw sceneOptions.blame(cause);
        }
    }

    private WfsSettings settings() throws IOException {
        Layout layout = GeometryOptions.layout(array);
        WfsSettings settings = new WfsSettings(layout)
                .prefilter(!noPrefilter)
                .quality(output.quality(Quality.FAST))
                .threads(output.threads());
        if (listener != null) {
            List<Point> ends = GeometryOptions.points("--listener", listener, 1, 2);
            settings.listener(new Listener(ends.get(0), ends.get(ends.size() - 1)));
        }
        try {
            if (taper != null) {
                settings.taper(taper);
            }
            if (preDelay != null) {
                settings.preDelay(preDelay);
            }
        } catch (IllegalArgumentException cause) {
            throw new UsageException("--" + cause.getMessage());
        }
        return filter == null ? settings : settings.filter(FilterFile.read(filter));
    }

    private List<Point> microphones(WfsSettings settings) {
        if (mics != null) {
            return GeometryOptions.points("--mics", mics, 1, 2);
        }
        return listen ? settings.microphonePair() : List.of();
    }
}
