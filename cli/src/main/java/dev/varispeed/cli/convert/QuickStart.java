package dev.varispeed.cli.convert;

import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.VectorModule;
import dev.varispeed.cli.options.Values;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of convert and warp without picocli, which takes longer to start than a short file takes to
 * convert: its class files are too old a version for class-data sharing to hold. Anything else, and every mistake, is
 * left to picocli.
 */
public final class QuickStart {
    /** In any sample format, a file of this size is a job for the vector kernels. */
    private static final long LONG_FILE_BYTES = 1 << 25;

    private final List<String> files = new ArrayList<>();
    private final OutputOptions output = new OutputOptions();
    private @Nullable Double rate;
    private @Nullable String speed;
    private boolean undo;

    private QuickStart() {}

    /** The command, ready to call; null if the command line is not plainly right. */
    public static @Nullable Callable<Integer> parse(String... arguments) {
        if (arguments.length == 0 || !(arguments[0].equals("convert") || arguments[0].equals("warp"))) {
            return null;
        }
        QuickStart line = new QuickStart();
        try {
            return line.read(arguments) ? line.command(arguments[0].equals("warp")) : null;
        } catch (IllegalArgumentException badValue) {
            return null;
        }
    }

    private boolean read(String[] arguments) {
        Set<String> seen = new HashSet<>();
        for (int i = 1; i < arguments.length; i++) {
            String argument = arguments[i];
            if (!argument.startsWith("-") || argument.equals("-")) {
                files.add(argument);
            } else if (!seen.add(argument)) {
                return false;
            } else if (argument.equals("--undo")) {
                undo = true;
            } else if (!output.set(argument) && (++i == arguments.length || !set(argument, arguments[i]))) {
                return false;
            }
        }
        return files.size() == 2;
    }

    private boolean set(String name, String value) {
        if (name.equals("--rate")) {
            rate = Values.rate(value);
            return true;
        }
        if (name.equals("--speed")) {
            speed = value;
            return !value.startsWith("-");
        }
        return output.set(name, value);
    }

    private @Nullable Callable<Integer> command(boolean isWarp) {
        if ((rate != null || speed != null) && new File(files.get(0)).length() > LONG_FILE_BYTES) {
            VectorModule.loadSoon();
        }
        if (!isWarp && speed == null && !undo) {
            ConvertCommand convert = new ConvertCommand();
            convert.files = files;
            convert.rate = rate;
            convert.output = output;
            return convert;
        }
        if (isWarp && speed != null) {
            WarpCommand warp = new WarpCommand();
            warp.in = files.get(0);
            warp.out = files.get(1);
            warp.speed = speed;
            warp.undo = undo;
            warp.rate = rate;
            warp.output = output;
            return warp;
        }
        return null;
    }
}
