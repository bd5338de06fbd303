package dev.varispeed.cli.design;

import picocli.CommandLine.Command;

/** The family of design commands. */
@Command(
        name = "design",
        description = {
            "Design a filter for convert --filter, warp --filter and the library.",
            "Frequencies are multiples of the input's Nyquist frequency."
        },
        synopsisSubcommandLabel = "DESIGN",
        subcommands = {
            FarrowCommand.class,
            OversampledCommand.class,
            LagrangeCommand.class,
            SplineCommand.class,
            OptimalCommand.class,
            OffsetWindowCommand.class,
            PolyphaseCommand.class,
            SincCommand.class,
            CheapestCommand.class,
            ReproduceCommand.class
        },
        footer = {"%nExample:", "  varispeed design farrow --order 5 --taps 32 --band 0.8 --out farrow.json"})
public final class DesignCommand {}
