package dev.varispeed.cli.pitch;

import picocli.CommandLine.Command;

/** The commands that work on a voice's pitch. */
@Command(
        name = "pitch",
        description = "Flatten the intonation of speech or singing.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = FlattenCommand.class,
        footer = {"%nExample:", "  varispeed pitch flatten voice.wav flat.wav"})
public final class PitchCommand {}
