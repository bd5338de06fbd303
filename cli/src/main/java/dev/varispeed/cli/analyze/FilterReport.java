package dev.varispeed.cli.analyze;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.options.Values;
import dev.varispeed.design.Cost;
import dev.varispeed.design.Response;
import java.util.Arrays;
import java.util.Locale;

/** A filter's figures, for people and as JSON. */
public final class FilterReport {
    /** Where the total error is listed, as shares of the band. */
    private static final double[] TONES = {0.125, 0.25, 0.5, 0.75, 1};

    private final String name;
    private final Response response;
    private final double band;
    private final double stopbandStart;
    private final double passbandError;
    private final double attenuationDb;
    private final double imageAttenuationDb;
    private final Cost cost;
    private final double latency;
    private final boolean isPreset;

    /** Measures a filter. */
    public FilterReport(String name, Response response, double band, double stopbandStart) {
        this(
                name,
                response,
                band,
                stopbandStart,
                Cost.of(response.filter()),
                response.filter().length() / 2,
                false);
    }

    FilterReport(
            String name,
            Response response,
            double band,
            double stopbandStart,
            Cost cost,
            double latency,
            boolean isPreset) {
        this.isPreset = isPreset;
        this.name = name;
        this.response = response;
        this.band = band;
        this.stopbandStart = stopbandStart;
        this.cost = cost;
        this.latency = latency;
        passbandError = response.passbandError(band);
        attenuationDb = response.attenuationDb(stopbandStart);
        imageAttenuationDb = response.imageAttenuationDb(band);
    }

    String name() {
        return name;
    }

    Response response() {
        return response;
    }

    double band() {
        return band;
    }

    double passbandError() {
        return passbandError;
    }

    double attenuationDb() {
        return attenuationDb;
    }

    static double decibels(double amplitude) {
        return 20 * Math.log10(Math.max(amplitude, 1e-20));
    }

    /** Prints the figures, with the cost for each of so many readers of one signal. */
    public void print(int readers) {
        row("Filter", "%s", name);
        row(
                "Passband",
                "0 to %s of Nyquist, error %.3g (%.2f dB)",
                Values.text(band, 4),
                passbandError,
                decibels(passbandError));
        row("Stopband", "from %s of Nyquist, attenuation %.2f dB", Values.text(stopbandStart, 4), attenuationDb);
        row("Images", "of the passband alone, attenuation %.2f dB", imageAttenuationDb);
        for (double tone : TONES) {
            row(
                    tone == TONES[0] ? "THD+N" : "",
                    "%6.1f dB at %.3f of Nyquist",
                    response.totalErrorDb(tone * band),
                    tone * band);
        }
        row(
                "Latency",
                "%s input samples%s",
                Values.text(latency, 2),
                isPreset ? " from 44.1 to 48 kHz, buffering included" : "");
        row("Structure", "%s%s", cost.structure(), isPreset ? ", as a plain filter that keeps the same promise" : "");
        row(
                "Operations",
                "%d an input, %d an output; %s an output with %d %s",
                cost.operationsPerInput(),
                cost.operationsPerOutput(),
                Values.text(cost.operations(readers), 1),
                readers,
                readers == 1 ? "reader" : "readers");
        row("Memory", "values stored an input: %d; read an output: %d", cost.memoryPerInput(), cost.readsPerOutput());
    }

    private static void row(String label, String format, Object... values) {
        System.out.printf("%-11s %s%n", label, Messages.oneLine(String.format(Locale.ROOT, format, values)));
    }

    /** The same figures as JSON. */
    public Json toJson(int readers) {
        return new Json()
                .put("filter", name)
                .put("band", band)
                .put("passbandError", passbandError)
                .put("passbandErrorDb", decibels(passbandError))
                .put("stopbandStart", stopbandStart)
                .put("attenuationDb", attenuationDb)
                .put("imageAttenuationDb", imageAttenuationDb)
                .put(
                        "totalError",
                        Arrays.stream(TONES)
                                .mapToObj(tone -> new Json()
                                        .put("frequency", tone * band)
                                        .put("db", response.totalErrorDb(tone * band)))
                                .toList())
                .put("latency", latency)
                .put("cost", toJson(cost, readers));
    }

    /** A cost as JSON. */
    public static Json toJson(Cost cost, int readers) {
        return new Json()
                .put("structure", cost.structure())
                .put("operationsPerInput", cost.operationsPerInput())
                .put("operationsPerOutput", cost.operationsPerOutput())
                .put("readers", readers)
                .put("operations", cost.operations(readers))
                .put("memoryPerInput", cost.memoryPerInput())
                .put("readsPerOutput", cost.readsPerOutput());
    }
}
