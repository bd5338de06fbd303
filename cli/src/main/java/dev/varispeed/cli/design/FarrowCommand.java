package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Specification;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "farrow",
        description = "The optimal modified or generalized Farrow filter.",
        footer = {"%nExample:", "  varispeed design farrow --order 5 --taps 32 --band 0.8 --out farrow.json"})
final class FarrowCommand implements Callable<Integer> {
    @Option(names = "--order", paramLabel = "M", description = "The polynomials' order, up to 12 (default 5).")
    private int order = 5;

    @Option(names = "--taps", paramLabel = "N", description = "The length in input samples (default 32).")
    private int taps = 32;

    @Option(
            names = "--segments",
            paramLabel = "L",
            description = "Polynomials to a sample; above 1, the generalized structure (default 1).")
    private int segments = 1;

    @Mixin
    private BandOptions bands = new BandOptions();

    @Mixin
    private NormOptions norm = new NormOptions();

    @Option(names = "--interpolating", description = "Reproduce the input's samples exactly.")
    private boolean interpolating;

    @Option(
            names = "--continuous",
            paramLabel = "K",
            arity = "0..1",
            fallbackValue = "0",
            description = "No jumps in the impulse response, nor in its first K derivatives.")
    private @Nullable Integer continuous;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        int count = (int) Math.max(0, Math.min(Integer.MAX_VALUE, (long) taps * segments));
        Filter filter = output.run(progress -> new Designer(progress)
                .generalizedFarrow(specification(), order, segments == 1 ? taps : count, segments));
        return output.deliver(filter, bands.band(), bands.stopbandStart());
    }

    private Specification specification() {
        Specification specification = norm.applyTo(bands.specification());
        if (interpolating) {
            specification = specification.interpolating();
        }
        return continuous == null ? specification : specification.continuous(continuous);
    }
}
