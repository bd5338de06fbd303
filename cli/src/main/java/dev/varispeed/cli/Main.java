package dev.varispeed.cli;

import dev.varispeed.cli.convert.QuickStart;
import dev.varispeed.cli.frame.Messages;
import java.util.concurrent.Callable;

/** The entry point. Exit code 0 is success, 1 bad input, 2 bad usage. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(arguments));
    }

    /** Runs one command line and returns its exit code. */
    public static int run(String... arguments) {
        try {
            Callable<Integer> plain = QuickStart.parse(arguments);
            return plain != null ? plain.call() : Commands.execute(arguments);
        } catch (Exception | Error failure) {
            return Messages.report(failure);
        }
    }
}
