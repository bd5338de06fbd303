package dev.varispeed.cli.convert;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.Written;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.CurveFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a file at another speed, or along a curve. */
@Command(
        name = "warp",
        description = "Play a file at another speed or along a speed curve, or undo that.",
        footer = {"%nExample:", "  varispeed warp piece-wow.wav fixed.wav --speed wow.csv --undo"})
public final class WarpCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "IN", description = "An audio file, or - for standard input.")
    String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, or - for standard output.")
    String out = "";

    @Option(
            names = "--speed",
            required = true,
            paramLabel = "NUMBER|CURVE.csv",
            description = "A speed from 1/256 to 256 (2 is an octave up), or a file with the columns time,speed.")
    String speed = "";

    @Option(names = "--undo", description = "Apply the exact inverse, which repairs what the speed describes.")
    boolean undo;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The output's rate: 44100, 44.1k or 48kHz. Default: the input's.")
    @Nullable
    Double rate;

    @Option(names = "--like", paramLabel = "FILE", description = "Give the output this file's rate and length.")
    private @Nullable String like;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    private FilterOptions filter = new FilterOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() throws IOException {
        if (like != null && (rate != null || (like.equals("-") && in.equals("-")))) {
            throw new UsageException(
                    rate != null ? "give --rate or --like, not both" : "IN and --like cannot both be standard input");
        }
        json.check(out);
        output.check(out);
        filter.load(output);
        SpeedCurve curve = curve();
        try (AudioInput audio = input.open(in, output.guard())) {
            Render render = new Render(audio, output).curve(curve).rate(rate != null ? rate : audio.rate());
            if (like != null) {
                try (AudioInput model = new InputOptions().open(like, false)) {
                    render.like(model);
                }
            }
            Written written = filter.applyTo(render).to(out);
            if (json.wanted()) {
                written.toJson().print();
            }
        }
        return 0;
    }

    private SpeedCurve curve() throws IOException {
        double constant = Values.decimal(speed, 0);
        if (!Double.isNaN(constant) && !(constant >= SpeedCurve.MIN_SPEED && constant <= SpeedCurve.MAX_SPEED)) {
            throw new UsageException("--speed " + speed + " is outside 1/256 to 256");
        }
        if (Double.isNaN(constant) && !Files.exists(Path.of(speed))) {
            throw new BadFileException(speed, "no such curve file, and not a number such as 1.05");
        }
        SpeedCurve curve = Double.isNaN(constant) ? CurveFile.read(Path.of(speed)) : SpeedCurve.constant(constant);
        try {
            return undo ? curve.inverse() : curve;
        } catch (IllegalArgumentException jumpsBack) {
            throw new BadFileException(speed, String.valueOf(jumpsBack.getMessage()));
        }
    }
}
