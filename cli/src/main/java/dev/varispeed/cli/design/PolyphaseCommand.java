package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Response;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "polyphase",
        description = "A Parks-McClellan prototype, split into phases and fitted to a Farrow kernel.",
        footer = {"%nExample:", "  varispeed design polyphase --taps 51 --band 0.9 --ripple 0.02 --out polyphase.json"})
final class PolyphaseCommand implements Callable<Integer> {
    @Option(names = "--taps", paramLabel = "N", description = "The length in input samples (default 51).")
    private int taps = 51;

    @Option(names = "--phases", paramLabel = "L", description = "The prototype's oversampling (default 10).")
    private int phases = 10;

    @Option(names = "--order", paramLabel = "M", description = "The polynomials' order, below L (default 7).")
    private int order = 7;

    @Mixin
    private BandOptions bands = new BandOptions();

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        Filter filter =
                output.run(progress -> new Designer(progress).polyphase(bands.specification(), order, taps, phases));
        // The prototype is equiripple, so the lobes at the stopband's edge show its level, which the fit leaves alone.
        Response response = Response.of(filter);
        double start = bands.stopbandStart();
        FarrowFit.warnOfLowOrder(order, -20 * Math.log10(response.gain(start)) - response.attenuationDb(start));
        return output.deliver(filter, bands.band(), start);
    }
}
