package dev.varispeed.cli.design;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.design.FractionalDelay;
import dev.varispeed.design.FractionalDelay.Criterion;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "offset-window",
        description = "A sinc under a window that moves with the delay.",
        footer = {"%nExample:", "  varispeed design offset-window --taps 17 --band 0.8 --cutoff 0.8 --out offset.json"})
final class OffsetWindowCommand implements Callable<Integer> {
    @Option(names = "--window", paramLabel = "W", description = "extracted (default), kaiser or raised-cosine.")
    private String window = "extracted";

    @Option(
            names = "--criterion",
            paramLabel = "C",
            converter = CriterionConverter.class,
            description = "The filter to extract from: minimax (default), least-squares or maximally-flat.")
    private Criterion criterion = Criterion.MINIMAX;

    @Option(names = "--taps", paramLabel = "N", description = "The length, up to 512 (default 17).")
    private int taps = 17;

    @Option(
            names = "--band",
            paramLabel = "B",
            description = "The window's band; the transition is 2 - 2B wide (default 0.8).")
    private double band = 0.8;

    @Option(names = "--cutoff", paramLabel = "F", description = "The middle of the transition (default 1).")
    private double cutoff = 1;

    @Option(
            names = "--offset-taps",
            paramLabel = "N",
            description = "The odd length of the filter that moves an extracted window (default 5).")
    private @Nullable Integer offsetTaps;

    @Option(names = "--order", paramLabel = "M", description = "The polynomials' order, up to 12 (default 5).")
    private int order = 5;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        double passband = cutoff - (1 - band);
        return output.deliver(output.run(progress -> FarrowFit.fit(family(), order, passband)));
    }

    private FractionalDelay family() {
        return switch (window.toLowerCase(Locale.ROOT)) {
            case "extracted" ->
                // Unless it is given: 5 taps, or the longest odd length that a shorter window holds.
                FractionalDelay.offsetWindow(
                        criterion, taps, band, cutoff, offsetTaps != null ? offsetTaps : Math.min(5, (taps - 1) | 1));
            case "kaiser" -> FractionalDelay.kaiserWindow(taps, band, cutoff);
            case "raised-cosine" -> FractionalDelay.raisedCosineWindow(taps, band, cutoff);
            default -> throw new UsageException("--window '" + window + "' is not extracted, kaiser or raised-cosine");
        };
    }
}
