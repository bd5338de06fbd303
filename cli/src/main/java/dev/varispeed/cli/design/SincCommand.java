package dev.varispeed.cli.design;

import dev.varispeed.design.Filters;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sinc",
        description = "Smith's table of a Kaiser-windowed sinc, with linear interpolation.",
        footer = {"%nExample:", "  varispeed design sinc --zero-crossings 13 --samples-per-crossing 512 --out sinc.json"
        })
final class SincCommand implements Callable<Integer> {
    @Option(names = "--zero-crossings", paramLabel = "N", description = "On each side of the middle (default 13).")
    private int zeroCrossings = 13;

    @Option(names = "--samples-per-crossing", paramLabel = "L", description = "The table's density (default 512).")
    private int samplesPerCrossing = 512;

    @Option(names = "--attenuation", paramLabel = "DB", description = "What the window is shaped for (default 80).")
    private double attenuationDb = 80;

    @Option(names = "--cutoff", paramLabel = "F", description = "The middle of the transition (default 1).")
    private double cutoff = 1;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        return output.deliver(
                output.run(progress -> Filters.sinc(zeroCrossings, samplesPerCrossing, attenuationDb, cutoff)));
    }
}
