package dev.varispeed.cli.design;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.design.Specification;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bands of an optimised design, and how their errors are traded. */
final class BandOptions {
    @Option(names = "--band", paramLabel = "B", description = "Where the passband ends (default 0.8).")
    private double band = 0.8;

    @Option(
            names = "--stopband",
            paramLabel = "F",
            description = "Where the stopband starts (default 2 - B). Use 1 for full-band input.")
    private @Nullable Double stopband;

    @Option(names = "--weight", paramLabel = "W", description = "Count the stopband's error W times the passband's.")
    private @Nullable Double weight;

    @Option(
            names = "--passband-error",
            paramLabel = "E",
            description = "Hold the passband's gain within 1 +- E, and minimise the stopband.")
    private @Nullable Double passbandError;

    @Option(names = "--ripple", paramLabel = "DB", description = "The same, in decibels from trough to peak.")
    private @Nullable Double rippleDb;

    Specification specification() {
        if (Stream.of(weight, passbandError, rippleDb).filter(Objects::nonNull).count() > 1) {
            throw new UsageException("give only one of --weight, --passband-error and --ripple");
        }
        Specification specification = Specification.forBand(band);
        if (stopband != null) {
            specification = specification.stopbandFrom(stopband);
        }
        if (weight != null) {
            return specification.stopbandWeight(weight);
        }
        if (rippleDb != null) {
            if (!(rippleDb >= 1e-7 && rippleDb <= 9)) {
                throw new UsageException("ripple " + rippleDb + " dB is outside 1e-7 to 9");
            }
            return specification.passbandError(errorOfRipple(rippleDb));
        }
        return passbandError == null ? specification : specification.passbandError(passbandError);
    }

    /** Solves ripple = 20 log10((1 + e) / (1 - e)) for e. */
    static double errorOfRipple(double rippleDb) {
        return Math.tanh(rippleDb * Math.log(10) / 40);
    }

    double band() {
        return band;
    }

    double stopbandStart() {
        return stopband == null ? 2 - band : stopband;
    }
}
