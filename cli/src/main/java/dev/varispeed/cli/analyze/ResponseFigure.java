package dev.varispeed.cli.analyze;

import dev.varispeed.Resampler;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.cli.plot.Spectrogram;
import dev.varispeed.design.Response;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws filters over each other, and then a chirp through each. */
final class ResponseFigure {
    private static final String FREQUENCY = "Frequency (× input Nyquist)";
    private static final double CHIRP_RATE = 48_000;

    /** Blok's ratio: irrational, so that every image lands somewhere new. */
    private static final double CHIRP_RATIO = 2 * Math.PI / 5;

    /** Input samples drawn on each side of a kernel's middle. Further out it looks like zero. */
    private static final int MAX_KERNEL_REACH = 16;

    /** A filter or preset, and how a resampler is told to use it. */
    record Subject(FilterReport report, UnaryOperator<Resampler.Builder> configure) {}

    private ResponseFigure() {}

    static Figure of(List<Subject> subjects) {
        List<FilterReport> reports = subjects.stream().map(Subject::report).toList();
        double deepestDb =
                reports.stream().mapToDouble(FilterReport::attenuationDb).max().orElseThrow();
        // Reaches 30 dB below the deepest stopband, rounded to whole grid lines.
        double rangeDb = 20 * Math.ceil(Math.max(80, Math.min(240, deepestDb + 30)) / 20);
        Panel kernel = new Panel("Kernel", "Time (input samples)", "Amplitude");
        Panel total = new Panel("Total error (THD+N)", FREQUENCY, "Error (dB)")
                .xRange(0, 1)
                .yRange(-rangeDb, 0);
        Panel delay = new Panel("Worst delay error", FREQUENCY, "Error (input samples)")
                .xRange(0, 1)
                .logY()
                .yRange(Math.pow(10, -rangeDb / 20), 1);
        double reach = reports.stream()
                .mapToDouble(report -> report.response().filter().length() / 2)
                .max()
                .orElseThrow();
        double[] times = spaced(-Math.min(reach, MAX_KERNEL_REACH), Math.min(reach, MAX_KERNEL_REACH), 1601);
        double[] tones = spaced(0.002, 0.998, 400);
        for (FilterReport report : reports) {
            Response response = report.response();
            kernel.line("", times, map(times, response.filter()::valueAt));
            total.line("", tones, map(tones, response::totalErrorDb));
            delay.line("", tones, map(tones, response::delayError));
        }
        Figure figure = magnitudeAndKernel(reports, rangeDb, kernel).add(total, delay);
        for (Subject subject : subjects) {
            figure.add(chirp(subject, rangeDb));
        }
        return figure;
    }

    private static Figure magnitudeAndKernel(List<FilterReport> reports, double rangeDb, Panel kernel) {
        double band = reports.stream().mapToDouble(FilterReport::band).max().orElseThrow();
        double rippleDb = reports.stream()
                .mapToDouble(report -> Math.max(1e-9, FilterReport.decibels(1 + report.passbandError())))
                .max()
                .orElseThrow();
        double highest =
                reports.stream().anyMatch(report -> report.response().filter().oversampling() > 2) ? 10 : 6;
        Panel magnitude = new Panel("Magnitude", FREQUENCY, "Gain (dB)")
                .xRange(0, highest)
                .yRange(-rangeDb, 10)
                .height(420);
        Panel passband = new Panel("Passband", FREQUENCY, "Gain (dB)")
                .xRange(0, Math.min(1, 1.05 * band))
                .yRange(-1.5 * rippleDb, 1.5 * rippleDb);
        boolean cornerIsFree = true;
        for (FilterReport report : reports) {
            double[][] sweep = report.response().sweep(highest);
            double[] gainsDb = map(sweep[1], FilterReport::decibels);
            magnitude.line(report.name(), sweep[0], gainsDb);
            // The inset covers the right two fifths and the top three fifths, with a margin.
            cornerIsFree &= Arrays.stream(gainsDb)
                    .skip((long) (0.58 * gainsDb.length))
                    .allMatch(db -> db < 10 - 0.63 * (rangeDb + 10));
            int inBand = (int) (sweep[0].length / highest) + 1;
            passband.line("", Arrays.copyOf(sweep[0], inBand), Arrays.copyOf(gainsDb, inBand));
        }
        // Where an inset would hide an image, the passband gets a panel of its own.
        return cornerIsFree
                ? new Figure()
                        .add(magnitude.inset(passband, Panel.Corner.TOP_RIGHT))
                        .add(kernel)
                : new Figure().add(magnitude).add(kernel, passband);
    }

    private static Panel chirp(Subject subject, double rangeDb) {
        double outputRate = CHIRP_RATE * CHIRP_RATIO;
        double[] chirp = new double[2 * (int) CHIRP_RATE];
        Arrays.setAll(chirp, n -> 0.5 * Math.sin(Math.PI / 2 * n * n / chirp.length));
        double[] resampled = subject.configure()
                .apply(Resampler.builder(CHIRP_RATE, outputRate))
                .build()
                .processAll(chirp);
        return new Spectrogram(outputRate, 1024, 0, outputRate / 2, rangeDb)
                .add(resampled)
                .panel("A chirp from 0 to 24 kHz, resampled by 2π/5: "
                        + Messages.oneLine(subject.report().name()));
    }

    private static double[] spaced(double first, double last, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> first + (last - first) * i / (count - 1))
                .toArray();
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }
}
