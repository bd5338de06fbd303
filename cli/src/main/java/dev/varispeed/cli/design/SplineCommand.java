package dev.varispeed.cli.design;

import dev.varispeed.design.Filters;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "spline",
        description = "B-spline or O-MOMS interpolation, with its prefilter as an FIR.",
        footer = {"%nExample:", "  varispeed design spline --kernel omoms --order 5 --out omoms.json"})
final class SplineCommand implements Callable<Integer> {
    enum Kind {
        BSPLINE,
        OMOMS
    }

    @Option(names = "--kernel", paramLabel = "K", description = "bspline (default) or omoms.")
    private Kind kind = Kind.BSPLINE;

    @Option(names = "--order", paramLabel = "M", description = "The order, up to 63 (default 3).")
    private int order = 3;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description = "The error that cutting the prefilter may leave in a sample (default 1e-6).")
    private double tolerance = 1e-6;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        return output.deliver(output.run(progress ->
                kind == Kind.BSPLINE ? Filters.bSpline(order, tolerance) : Filters.oMoms(order, tolerance)));
    }
}
