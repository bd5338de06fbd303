package dev.varispeed.cli.convert;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.Written;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Changes the rate or the format of a file, or of many. */
@Command(
        name = "convert",
        description = "Change the sample rate, format or type of a file, or of a whole tree.",
        customSynopsis = {
            "varispeed convert [OPTIONS] IN OUT",
            "       varispeed convert [OPTIONS] FILE-OR-FOLDER... --out-dir DIR"
        },
        footer = {"%nExample:", "  varispeed convert piece.wav cd.flac --rate 44.1k --format s16"})
public final class ConvertCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "IN OUT",
            hideParamSyntax = true,
            description = "Audio files; - is standard input or output.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The new rate: 44100, 44.1k or 48kHz. Default: the input's.")
    @Nullable
    Double rate;

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            description = "Convert every input into this folder, keeping the tree and skipping finished files.")
    private @Nullable Path outDir;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    private FilterOptions filter = new FilterOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (outDir != null) {
            return convertAll(outDir);
        }
        if (files.size() != 2) {
            throw new UsageException("convert needs IN and OUT, or any number of inputs and --out-dir DIR");
        }
        json.check(files.get(1));
        output.check(files.get(1));
        filter.load(output);
        try (AudioInput audio = input.open(files.get(0), output.guard())) {
            Written written = render(audio).to(files.get(1));
            if (json.wanted()) {
                written.toJson().print();
            }
        }
        return 0;
    }

    private Render render(AudioInput audio) {
        return filter.applyTo(new Render(audio, output).rate(rate != null ? rate : audio.rate()));
    }

    private int convertAll(Path folder) throws IOException, InterruptedException {
        int threads = output.threads();
        input.check();
        filter.load(output);
        BatchPlan plan = new BatchPlan(files, folder, output, input.isRaw());
        Batch batch = new Batch(plan, threads, (task, share) -> {
            try (AudioInput audio = input.open(task.input().toString(), output.guard())) {
                task.createFolder();
                render(audio).inBatch(share).to(task.output().toString());
            }
        });
        return batch.run(json.wanted());
    }
}
