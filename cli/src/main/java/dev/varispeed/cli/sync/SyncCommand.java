package dev.varispeed.cli.sync;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.Written;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.cli.options.SaveCurveOption;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.Alignment;
import dev.varispeed.restore.RecorderSync;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Puts a second recording on a reference's timeline. */
@Command(
        name = "sync",
        description =
                "Put a second recording of the same event on a reference's timeline, at its rate and length. Finds the offset, the clock error and any dropouts.",
        footer = {"%nExample:", "  varispeed sync piece.wav piece-wow.wav aligned.wav --wander"})
public final class SyncCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "REFERENCE", description = "The recording whose timeline counts.")
    private String reference = "";

    @Parameters(index = "1", paramLabel = "IN", description = "The recording to align, or - for standard input.")
    private String in = "";

    @Parameters(index = "2", paramLabel = "OUT", description = "The file to write, or - for standard output.")
    private String out = "";

    @Option(names = "--wander", description = "Follow a speed that varies, as a tape's does.")
    private boolean wander;

    @Mixin
    private SaveCurveOption saveCurve = new SaveCurveOption();

    @Mixin
    private PlotOption plot = new PlotOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        checkNames();
        try (AudioInput model = new InputOptions().open(reference);
                AudioInput audio = input.open(in)) {
            Alignment alignment = align(model, audio);
            SyncReport report = new SyncReport(alignment);
            report.warn(model.name(), audio.name(), wander);
            if (plot.wanted()) {
                plot.save(SyncPlot.of(alignment, (double) audio.frames() / audio.rate()));
            }
            saveCurve.save(alignment.curve());
            Written written = new Render(audio, output)
                    .curve(alignment.curve().inverse())
                    .like(model)
                    .to(out);
            if (json.wanted()) {
                report.addTo(written.toJson()).print();
            } else {
                report.lines().forEach(out.equals("-") ? Messages::note : System.out::println);
            }
        }
        return 0;
    }

    private void checkNames() throws IOException {
        if (reference.equals("-") && in.equals("-")) {
            throw new UsageException("REFERENCE and IN cannot both be standard input");
        }
        if (!out.equals("-") && Outputs.same(Path.of(reference), Path.of(out))) {
            throw new UsageException(out + ": the output would replace the reference; give it a name of its own");
        }
        json.check(out);
        output.check(out);
        saveCurve.check(output.force(), reference, in, out);
        plot.check(output.force());
    }

    private Alignment align(AudioInput model, AudioInput audio) throws IOException {
        Alignment found = RecorderSync.create()
                .wander(wander)
                .estimate(model.withProgress("Reading the reference"), audio.withProgress("Reading the input"))
                .orElse(null);
        if (found != null) {
            return found;
        }
        for (AudioInput file : new AudioInput[] {model, audio}) {
            if ((double) file.frames() < RecorderSync.SHORTEST_SECONDS * file.rate()) {
                throw new BadFileException(
                        file.name(), "no match: it is shorter than the two seconds that aligning needs");
            }
        }
        throw new BadFileException(audio.name(), "no match with " + model.name() + ": no sound in common was found");
    }
}
