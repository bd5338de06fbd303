package dev.varispeed.cli.wow;

import picocli.CommandLine.Command;

/** The group of wow commands. */
@Command(
        name = "wow",
        description = "Add, measure or remove wow and flutter.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {AddCommand.class, MeasureCommand.class, RemoveCommand.class},
        footer = {"%nExample:", "  varispeed wow remove piece-wow.wav fixed.wav"})
public final class WowCommand {}
