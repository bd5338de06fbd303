package dev.varispeed.cli.convert;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.CurveFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Plays a file at another speed, along a curve, or backward. */
@Command(
        name = "warp",
        description = "Play a file at another speed, along a speed curve or backward, or undo that.",
        customSynopsis = {
            "varispeed warp [OPTIONS] --speed SPEED IN OUT",
            "       varispeed warp [OPTIONS] --speed SPEED FILE-OR-FOLDER... --out-dir DIR"
        },
        footer = {"%nExample:", "  varispeed warp piece-wow.wav fixed.wav --speed wow.csv --undo"})
public final class WarpCommand extends ConversionCommand {
    /** A smaller percentage was more likely meant as a change of speed. */
    private static final double MIN_LIKELY_SHARE = 0.2;

    @Option(
            names = "--speed",
            paramLabel = "SPEED",
            order = 1,
            description = "From 1/256 to 256: 2 (an octave up), 104%%, 25/24, -50cents, 2semitones;"
                    + " or a CSV file with the columns time,speed.")
    @Nullable
    String speed;

    @Option(
            names = "--undo",
            order = 2,
            description = "Apply the exact inverse, which repairs what the speed describes.")
    boolean undo;

    @Option(names = "--reverse", order = 3, description = "Play backward. It needs no --speed.")
    boolean reverse;

    @Option(
            names = "--like",
            paramLabel = "FILE",
            order = 4,
            description = "Give the output this file's rate and length.")
    private @Nullable String like;

    private @Nullable SpeedCurve curve;
    private long frames;

    @Override
    String name() {
        return "warp";
    }

    @Override
    void checkUsage() {
        refuse(speed == null && !reverse, "warp needs --speed or --reverse; see 'varispeed warp --help'");
        super.checkUsage();
        refuse(like != null && rate != null, "give --rate or --like, not both");
        refuse("-".equals(like) && files.get(0).equals("-"), "IN and --like cannot both be standard input");
        refuse(like != null && (loop || gapless), "--like sets the length, so --loop and --gapless cannot");
        refuse(reverse && (gapless || lowLatency), "--reverse does not go with --gapless or --low-latency");
    }

    @Override
    void prepare() throws IOException {
        if (speed != null) {
            SpeedCurve forward = read(speed);
            try {
                curve = undo ? forward.inverse() : forward;
            } catch (IllegalArgumentException jumpsBack) {
                throw new BadFileException(speed, String.valueOf(jumpsBack.getMessage()));
            }
            refuse(
                    (loop || gapless) && forward.minSpeed() != forward.maxSpeed(),
                    "--loop and --gapless need a constant --speed");
        }
        if (like != null) {
            try (AudioInput model = new InputOptions().open(like, false)) {
                frames = model.frames();
                rate = model.rate();
            }
        }
    }

    /** A plain number is never a file, but anything else that names a file is one. */
    private static SpeedCurve read(String text) throws IOException {
        if (Double.isNaN(Values.decimal(text, 0)) && Files.exists(Path.of(text))) {
            return CurveFile.read(Path.of(text));
        }
        double constant = Values.speed(text);
        if (Double.isNaN(constant)) {
            throw new BadFileException(text, "no such curve file, and not a number such as 1.05, -50cents or 104%");
        }
        refuse(
                !(constant >= SpeedCurve.MIN_SPEED && constant <= SpeedCurve.MAX_SPEED),
                "--speed " + text + " is outside 1/256 to 256" + (constant < 0 ? "; --reverse plays backward" : ""));
        if (text.endsWith("%") && constant < MIN_LIKELY_SHARE) {
            Messages.warn("--speed " + text, "that is the whole speed, not a change; 104% is 4% faster");
        }
        return SpeedCurve.constant(constant);
    }

    @Override
    Conversion finish(Conversion start) {
        Conversion conversion = curve == null ? start : start.curve(curve);
        return (like == null ? conversion : conversion.frames(frames)).reverse(reverse);
    }
}
