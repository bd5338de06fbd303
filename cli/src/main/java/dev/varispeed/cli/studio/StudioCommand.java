package dev.varispeed.cli.studio;

import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.studio.Studio;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Serves the studio's page until Ctrl-C. */
@Command(
        name = "studio",
        description = "See a recording's wow, correct its speed curve and hear the result, in your browser.",
        footer = {"%nExample:", "  varispeed studio piece-wow.wav"})
public final class StudioCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Parameters(index = "0", paramLabel = "FILE", description = "An audio file. It is never changed.")
    private String file = "";

    @Option(names = "--curve", paramLabel = "CURVE.csv", description = "Start from this speed curve.")
    private @Nullable Path curve;

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            description = "Where curves, exports and unsaved edits go. Default: the folder of FILE.")
    private @Nullable Path outputFolder;

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1. Default: any that is free.")
    private int port;

    @Option(names = "--no-open", description = "Print the address, and open no browser.")
    private boolean noOpen;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > MAX_PORT) {
            throw new UsageException("--port " + port + " is outside 0 to " + MAX_PORT);
        }
        if (file.equals("-")) {
            throw new UsageException("the studio needs a file, not standard input");
        }
        Studio studio = Studio.start(Path.of(file), curve, outputFolder, port);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(studio)));
        System.out.println("Varispeed Studio is at " + studio.address());
        System.out.println("Keep that address to yourself. Ctrl-C stops the studio, and your edits are kept.");
        System.out.flush();
        if (!noOpen && !Browser.open(studio.address())) {
            Messages.note("no browser could be started; open the address above in one");
        }
        new CountDownLatch(1).await();
        return 0;
    }

    private static void stop(Studio studio) {
        try {
            studio.close();
        } catch (IOException failure) {
            Messages.report(failure);
        }
    }
}
