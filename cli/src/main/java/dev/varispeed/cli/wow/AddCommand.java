package dev.varispeed.cli.wow;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.cli.options.SaveCurveOption;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.Wow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Damages a recording with modelled wow and flutter. */
@Command(
        name = "add",
        description = "Add wow and flutter. The parts that you give are summed; depths are in percent of the speed.",
        footer = {"%nExample:", "  varispeed wow add piece.wav worn.wav --machine cassette --save-curve worn.csv"})
final class AddCommand implements Callable<Integer> {
    private static final double WOW_HZ = 1;
    private static final double FLUTTER_HZ = 20;
    private static final double BUMP_SECONDS = 0.12;

    @Parameters(index = "0", paramLabel = "IN", description = "An audio file, or - for standard input.")
    private String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, or - for standard output.")
    private String out = "";

    @Option(
            names = "--machine",
            paramLabel = "M",
            description = "lp (off centre), 78, cylinder, cassette, reel or stretched.")
    private @Nullable String machine;

    @Option(
            names = "--wow",
            paramLabel = "DEPTH[,HZ]",
            description = "A sinusoid of this peak depth and rate. Default rate: 1 Hz. May be repeated.")
    private List<String> wows = new ArrayList<>();

    @Option(names = "--flutter", paramLabel = "DEPTH[,HZ]", description = "The same, with a default rate of 20 Hz.")
    private List<String> flutters = new ArrayList<>();

    @Option(
            names = "--drift",
            paramLabel = "DEPTH[,LOW,HIGH]",
            description = "Random drift of this RMS depth between two rates. Default: 0.5 to 6 Hz. May be repeated.")
    private List<String> drifts = new ArrayList<>();

    @Option(
            names = "--bump",
            paramLabel = "DEPTH,TIME[,WIDTH]",
            description =
                    "A bell-shaped bump, as at a splice, at this time in seconds. Default width: 0.12 s. May be repeated.")
    private List<String> bumps = new ArrayList<>();

    @Option(
            names = "--run-down",
            paramLabel = "DEPTH",
            description = "A speed that falls by this much from start to end.")
    private @Nullable String runDown;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the random drift. Default: 1.")
    private long seed = 1;

    @Mixin
    private SaveCurveOption saveCurve = new SaveCurveOption();

    @Mixin
    private PlotOption plot = new PlotOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        Wow wow = wow();
        json.check(out);
        output.check(out);
        plot.check(output.force());
        saveCurve.check(output.force(), in, out);
        try (AudioInput audio = input.open(in)) {
            double seconds = audio.frames() / audio.rate();
            SpeedCurve curve;
            try {
                curve = wow.curve(seconds, seed);
            } catch (IllegalArgumentException tooLong) {
                throw new BadFileException(audio.name(), String.valueOf(tooLong.getMessage()));
            }
            Render render = new Render(audio, output).curve(curve);
            if (plot.wanted()) {
                plot.save(WowFigure.of(curve, List.of(), seconds, audio, render.asRecording(), 0));
            }
            WrittenAudio written = render.to(out);
            saveCurve.save(curve);
            if (json.wanted()) {
                written.toJson()
                        .put("minSpeed", curve.minSpeed())
                        .put("maxSpeed", curve.maxSpeed())
                        .print();
            }
        }
        return 0;
    }

    private Wow wow() {
        List<Wow> parts = new ArrayList<>();
        if (machine != null) {
            parts.add(named(machine));
        }
        wows.forEach(text -> parts.add(sine("--wow", text, WOW_HZ)));
        flutters.forEach(text -> parts.add(sine("--flutter", text, FLUTTER_HZ)));
        for (String text : drifts) {
            parts.add(NumberListOption.read(
                    "--drift",
                    text,
                    "0.2 or 0.2,0.5,6",
                    n -> n.length == 1 ? Wow.drift(n[0], 0.5, 6) : Wow.drift(n[0], n[1], n[2]),
                    1,
                    3));
        }
        for (String text : bumps) {
            parts.add(NumberListOption.read(
                    "--bump",
                    text,
                    "3,12.5 or -3,12.5,0.1",
                    n -> Wow.bump(n[0], n[1], n.length > 2 ? n[2] : BUMP_SECONDS),
                    2,
                    3));
        }
        if (runDown != null) {
            parts.add(NumberListOption.read("--run-down", runDown, "3", n -> Wow.runDown(n[0]), 1));
        }
        try {
            return parts.stream()
                    .reduce(Wow::plus)
                    .orElseThrow(() ->
                            new UsageException("give --machine, --wow, --flutter, --drift, --bump or --run-down"));
        } catch (IllegalArgumentException tooDeep) {
            throw new UsageException(String.valueOf(tooDeep.getMessage()));
        }
    }

    private static Wow sine(String option, String text, double defaultHz) {
        return NumberListOption.read(
                option, text, "0.5 or 0.5,4", n -> Wow.sine(n[0], n.length > 1 ? n[1] : defaultHz), 1, 2);
    }

    private static Wow named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "lp" -> Wow.offCentreLp();
            case "78" -> Wow.shellac78();
            case "cylinder" -> Wow.cylinder();
            case "stretched" -> Wow.stretchedTape();
            case "cassette" -> Wow.cassette();
            case "reel" -> Wow.reel();
            default ->
                throw new UsageException(
                        "--machine '" + name + "' is not one of lp, 78, cylinder, cassette, reel and stretched");
        };
    }
}
