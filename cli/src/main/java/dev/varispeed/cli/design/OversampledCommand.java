package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Designer.Kernel;
import dev.varispeed.design.Specification;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "oversampled",
        description = "An oversampling FIR, optimised together with a short kernel.",
        footer = {
            "%nExample:",
            "  varispeed design oversampled --kernel oib --factor 4 --order 3 --taps 96 --out oib.json"
        })
final class OversampledCommand implements Callable<Integer> {
    enum KernelName {
        LAGRANGE(Kernel.LAGRANGE),
        BSPLINE(Kernel.B_SPLINE),
        OMOMS(Kernel.O_MOMS),
        OIB(Kernel.OIB),
        JOINT(Kernel.JOINT);

        private final Kernel kernel;

        KernelName(Kernel kernel) {
            this.kernel = kernel;
        }
    }

    @Option(names = "--kernel", paramLabel = "K", description = "lagrange, bspline, omoms, oib (default) or joint.")
    private KernelName name = KernelName.OIB;

    @Option(names = "--factor", paramLabel = "L", description = "The oversampling, 2 to 32 (default 4).")
    private int factor = 4;

    @Option(names = "--order", paramLabel = "M", description = "The kernel's order, up to 12 (default 3).")
    private int order = 3;

    @Option(names = "--taps", paramLabel = "N", description = "The FIR's length, at the raised rate (default 96).")
    private int taps = 96;

    @Option(names = "--conventional", description = "Design the FIR as a plain low-pass, blind to the kernel.")
    private boolean conventional;

    @Mixin
    private BandOptions bands = new BandOptions();

    @Mixin
    private NormOptions norm = new NormOptions();

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        Filter filter = output.run(progress -> {
            Specification specification = norm.applyTo(bands.specification());
            Designer designer = new Designer(progress);
            return conventional
                    ? designer.oversampledSeparately(specification, name.kernel, factor, order, taps)
                    : designer.oversampled(specification, name.kernel, factor, order, taps);
        });
        return output.deliver(filter, bands.band(), bands.stopbandStart());
    }
}
