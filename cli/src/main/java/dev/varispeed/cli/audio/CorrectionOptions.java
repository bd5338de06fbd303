package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.cli.options.SaveCurveOption;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Mixin;

/** The options of a command that estimates a curve from its input and undoes it, for one file or for a batch. */
public final class CorrectionOptions {
    @Mixin
    private SaveCurveOption saveCurve = new SaveCurveOption();

    @Mixin
    private PlotOption plot = new PlotOption();

    @Mixin
    private BatchOption batch = new BatchOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    /** Checks every output before any work, corrects each file, and returns the exit code. */
    public int run(String command, List<String> files, BatchOption.FileCommand correction) throws IOException {
        batch.check(command, files);
        if (batch.wanted()) {
            if (saveCurve.wanted() || plot.wanted()) {
                throw new UsageException("--save-curve and --plot name one file, so they do not go with --out-dir");
            }
            return BatchOption.run(batch.of(files, input, output), output, json.wanted(), correction);
        }
        String in = files.get(0);
        String out = files.get(1);
        json.check(out);
        output.check(out);
        plot.check(output.force());
        saveCurve.check(output.force(), in, out);
        Json report = correction.run(in, out);
        if (json.wanted()) {
            report.print();
        }
        return 0;
    }

    public AudioInput open(String in) throws IOException {
        return input.open(in);
    }

    public Render render(AudioInput audio) {
        return new Render(audio, output);
    }

    public SaveCurveOption saveCurve() {
        return saveCurve;
    }

    public PlotOption plot() {
        return plot;
    }

    public boolean wantsJson() {
        return json.wanted();
    }
}
