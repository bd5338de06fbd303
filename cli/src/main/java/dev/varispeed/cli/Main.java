package dev.varispeed.cli;

import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.convert.QuickStart;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The entry point. Exit code 0 is success, 1 bad input, 2 bad usage. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        String rehearsal = System.getProperty(Rehearsal.FOLDER_PROPERTY);
        if (rehearsal != null) {
            System.exit(run(new Rehearsal(Path.of(rehearsal)), arguments));
        }
        Callable<Integer> plain = QuickStart.parse(arguments);
        int exitCode = run(plain, arguments);
        // Since Java 21 System.exit starts the logging system. A plain command leaves no thread that needs stopping.
        if (plain == null || exitCode != 0) {
            System.exit(exitCode);
        }
    }

    /** Runs one command line and returns its exit code. */
    public static int run(String... arguments) {
        return run(QuickStart.parse(arguments), arguments);
    }

    private static int run(@Nullable Callable<Integer> plain, String[] arguments) {
        try {
            return plain != null ? plain.call() : Commands.execute(arguments);
        } catch (Exception | Error failure) {
            return Messages.report(failure);
        }
    }
}
