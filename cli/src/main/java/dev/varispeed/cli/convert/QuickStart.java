package dev.varispeed.cli.convert;

import dev.varispeed.cli.options.Values;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of convert and warp without picocli, which takes longer to start than a short file takes to
 * convert: its class files are too old a version for class-data sharing to hold. Anything else, and every mistake, is
 * left to picocli.
 */
public final class QuickStart {
    private final ConversionCommand command;

    private QuickStart(ConversionCommand command) {
        this.command = command;
    }

    /** The command, ready to call; null if the command line is not plainly right. */
    public static @Nullable Callable<Integer> parse(String... arguments) {
        if (arguments.length == 0 || !(arguments[0].equals("convert") || arguments[0].equals("warp"))) {
            return null;
        }
        QuickStart line = new QuickStart(arguments[0].equals("warp") ? new WarpCommand() : new ConvertCommand());
        try {
            return line.read(arguments) ? line.command : null;
        } catch (IllegalArgumentException badValue) {
            return null;
        }
    }

    private boolean read(String[] arguments) {
        Set<String> seen = new HashSet<>();
        for (int i = 1; i < arguments.length; i++) {
            String argument = arguments[i];
            String name = argument.equals("-r") ? "--rate" : argument.equals("-c") ? "--channels" : argument;
            if (!argument.startsWith("-") || argument.equals("-")) {
                command.files.add(argument);
            } else if (!seen.add(name) || (!set(name) && (++i == arguments.length || !set(name, arguments[i])))) {
                return false;
            }
        }
        return command.batch.wanted() ? !command.files.isEmpty() : command.files.size() == 2;
    }

    private boolean set(String flag) {
        if (command instanceof WarpCommand warp && (flag.equals("--undo") || flag.equals("--reverse"))) {
            warp.undo |= flag.equals("--undo");
            warp.reverse |= flag.equals("--reverse");
            return true;
        }
        switch (flag) {
            case "--gapless" -> command.gapless = true;
            case "--loop" -> command.loop = true;
            case "--low-latency" -> command.lowLatency = true;
            default -> {
                return command.output.set(flag);
            }
        }
        return true;
    }

    private boolean set(String name, String value) {
        if (command instanceof WarpCommand warp && name.equals("--speed")) {
            warp.speed = value;
            return !value.startsWith("-") || !Double.isNaN(Values.speed(value));
        }
        switch (name) {
            case "--rate" -> command.rate = Values.rate(value);
            case "--channels" -> command.channels = Integer.valueOf(value);
            case "--pick" -> command.pick = value;
            case "--out-dir" -> command.batch.set(Path.of(value));
            default -> {
                return command.output.set(name, value) || command.input.set(name, value);
            }
        }
        return !value.startsWith("-");
    }
}
