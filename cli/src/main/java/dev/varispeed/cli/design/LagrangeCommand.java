package dev.varispeed.cli.design;

import dev.varispeed.design.Filters;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lagrange",
        description = "The Lagrange interpolator.",
        footer = {"%nExample:", "  varispeed design lagrange --order 3 --out cubic.json"})
final class LagrangeCommand implements Callable<Integer> {
    @Option(names = "--order", paramLabel = "M", description = "The order, up to 63 (default 3).")
    private int order = 3;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        return output.deliver(output.run(progress -> Filters.lagrange(order)));
    }
}
