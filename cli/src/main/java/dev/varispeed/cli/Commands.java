package dev.varispeed.cli;

import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands, and the rules of parsing and help that they share. */
@Command(
        name = "varispeed",
        description = "Resample audio at any ratio, including one that changes every sample.",
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nEach command has its own --help.",
            "%nExample:",
            "  varispeed convert piece.wav out.flac --rate 44.1k"
        })
final class Commands {
    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version and the kernel in use.")
    boolean version;

    private Commands() {}

    /** In the order of --help. */
    private static List<Class<?>> all() {
        List<Class<?>> commands = new ArrayList<>();
        commands.add(dev.varispeed.cli.demo.DemoCommand.class);
        commands.add(dev.varispeed.cli.info.InfoCommand.class);
        commands.add(dev.varispeed.cli.convert.ConvertCommand.class);
        commands.add(dev.varispeed.cli.convert.WarpCommand.class);
        commands.add(dev.varispeed.cli.wow.WowCommand.class);
        commands.add(dev.varispeed.cli.studio.StudioCommand.class);
        commands.add(dev.varispeed.cli.pitch.PitchCommand.class);
        commands.add(dev.varispeed.cli.sync.SyncCommand.class);
        commands.add(dev.varispeed.cli.wfs.WfsCommand.class);
        commands.add(dev.varispeed.cli.design.DesignCommand.class);
        commands.add(dev.varispeed.cli.analyze.AnalyzeCommand.class);
        commands.add(CompletionCommand.class);
        return commands;
    }

    static int execute(String[] arguments) {
        CommandLine root = model(arguments.length == 0 ? "" : arguments[0]);
        if (arguments.length == 0) {
            root.usage(System.err);
            return 2;
        }
        return root.execute(arguments);
    }

    /** A model takes long to build, so where a command is named, this holds that one alone. */
    static CommandLine model(String name) {
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        List<Class<?>> wanted = all();
        for (Class<?> command : all()) {
            if (command != CompletionCommand.class
                    && command.getAnnotation(Command.class).name().equals(name)) {
                wanted = List.of(command);
            }
        }
        CommandLine root = new CommandLine(new Commands());
        for (Class<?> command : wanted) {
            root.addSubcommand(command);
        }
        addHelp(root);
        Converters.register(root);
        return root.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setParameterExceptionHandler((problem, arguments) -> Messages.report(inOneLine(problem)))
                .setExecutionExceptionHandler((failure, command, parsed) -> Messages.report(failure));
    }

    private static void addHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .order(99)
                    .description("Show this help.")
                    .build());
        }
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        for (CommandLine subcommand : command.getSubcommands().values()) {
            addHelp(subcommand);
        }
    }

    private static UsageException inOneLine(ParameterException problem) {
        String message = String.valueOf(problem.getMessage()).replaceFirst("^Error: ", "");
        String advice = "see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (problem instanceof UnmatchedArgumentException unknown) {
            if (!unknown.isUnknownOption()
                    && !problem.getCommandLine().getSubcommands().isEmpty()) {
                message = "Unknown command: '" + unknown.getUnmatched().get(0) + "'";
            }
            if (!unknown.getSuggestions().isEmpty()) {
                advice = "did you mean " + String.join(" or ", unknown.getSuggestions()) + "?";
            }
        }
        return new UsageException(message + "; " + advice);
    }
}
