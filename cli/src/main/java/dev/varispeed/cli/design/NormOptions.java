package dev.varispeed.cli.design;

import dev.varispeed.design.Specification;
import picocli.CommandLine.Option;

/** What an optimised design minimises, and where. */
final class NormOptions {
    enum Norm {
        LINF,
        L2
    }

    @Option(
            names = "--norm",
            paramLabel = "NORM",
            description = "linf for the least peak error (default), l2 for the least squared error.")
    private Norm norm = Norm.LINF;

    @Option(
            names = "--non-uniform",
            description = "Suppress only the passband's images, for input with nothing above it.")
    private boolean nonUniform;

    Specification applyTo(Specification specification) {
        Specification normed = norm == Norm.L2 ? specification.leastSquares() : specification;
        return nonUniform ? normed.imagesOnly() : normed;
    }
}
