package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Filters;
import dev.varispeed.design.FractionalDelay;
import dev.varispeed.design.FractionalDelay.Criterion;
import dev.varispeed.design.Response;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "optimal",
        description = "Optimal fractional-delay FIRs, fitted to a Farrow kernel.",
        footer = {"%nExample:", "  varispeed design optimal --criterion minimax --taps 17 --band 0.8 --out optimal.json"
        })
final class OptimalCommand implements Callable<Integer> {
    @Option(
            names = "--criterion",
            paramLabel = "C",
            converter = CriterionConverter.class,
            description = "minimax (default), least-squares or maximally-flat.")
    private Criterion criterion = Criterion.MINIMAX;

    @Option(names = "--taps", paramLabel = "N", description = "The length, up to 512 (default 17).")
    private int taps = 17;

    @Option(names = "--band", paramLabel = "B", description = "Where the band ends (default 0.8).")
    private double band = 0.8;

    @Option(names = "--order", paramLabel = "M", description = "The polynomials' order, up to 12 (default 5).")
    private int order = 5;

    @Option(
            names = "--extracted-window",
            description = "Derive every delay from one design's window, with gain correction.")
    private boolean extracted;

    @Option(
            names = "--prefilter",
            paramLabel = "F",
            description = "For full-band input: add a low-pass that is flat up to F and stops at B.")
    private @Nullable Double prefilterBand;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        Filter filter = output.run(progress -> {
            FractionalDelay family = extracted
                    ? FractionalDelay.extractedWindow(criterion, taps, band)
                    : FractionalDelay.optimal(criterion, taps, band);
            Filter fitted = FarrowFit.fit(family, order, band);
            if (prefilterBand == null) {
                return fitted;
            }
            double imagesDb = Response.of(fitted).imageAttenuationDb(band);
            // The low-pass is made as deep as the images, within the range that it can have.
            return Filters.prefiltered(fitted, prefilterBand, band, Math.max(20, Math.min(200, imagesDb)));
        });
        return prefilterBand == null
                ? output.deliver(filter, band, 2 - band)
                : output.deliver(filter, prefilterBand, band);
    }
}
