package dev.varispeed.cli.console;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Which streams a person is looking at. Java itself can only say whether input and output both are. */
public final class Terminal {
    private Terminal() {}

    public static boolean isStandardOutput() {
        return isTerminal(1, false);
    }

    static boolean isStandardError() {
        return isTerminal(2, true);
    }

    private static boolean isTerminal(int descriptor, boolean guessFromConsole) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return guessFromConsole && isTerminal(System.console());
        }
    }

    /** Some versions of Java give a console even for a pipe, and those have a method that tells. */
    private static boolean isTerminal(@Nullable Console console) {
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }
}
