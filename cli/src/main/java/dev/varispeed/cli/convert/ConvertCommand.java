package dev.varispeed.cli.convert;

import picocli.CommandLine.Command;

/** Changes the rate, the channels or the format of a file, or of many. */
@Command(
        name = "convert",
        description = "Change the sample rate, channels, format or type of a file, or of a whole tree.",
        customSynopsis = {
            "varispeed convert [OPTIONS] IN OUT",
            "       varispeed convert [OPTIONS] FILE-OR-FOLDER... --out-dir DIR"
        },
        footer = {"%nExample:", "  varispeed convert piece.wav cd.flac --rate 44.1k --format s16"})
public final class ConvertCommand extends ConversionCommand {
    @Override
    String name() {
        return "convert";
    }
}
