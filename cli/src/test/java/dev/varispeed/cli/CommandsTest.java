package dev.varispeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.Resampler;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class CommandsTest {
    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(CommandsTest::withSubcommands));
    }

    @Test
    void everyHelpEndsWithAnExample() {
        assertThat(withSubcommands(Commands.model("")))
                .hasSizeGreaterThan(5)
                .allSatisfy(command -> assertThat(command.getUsageMessage(CommandLine.Help.Ansi.OFF))
                        .contains("--help")
                        .containsPattern("Examples?:\\R( .*\\R)+\\z"));
    }

    @Test
    void helpNeedsNoOtherArgument() {
        assertThat(Cli.run("warp", "--help").succeeds().out()).contains("--speed", "--dither");
    }

    @Test
    void theVersionNamesTheKernel() {
        assertThat(Cli.run("--version").succeeds().out())
                .startsWith("varispeed")
                .contains(Resampler.kernel());
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        Cli.run("convrt", "a.wav").fails(2, "Unknown command", "convert");
        assertThat(Cli.run().exitCode()).isEqualTo(2);
    }

    @Test
    void completionCoversEveryCommand() {
        assertThat(Cli.run("completion").succeeds().out()).contains("complete -F", "--out-dir", "--undo");
    }
}
