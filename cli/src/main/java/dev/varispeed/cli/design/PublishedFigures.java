package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.cli.options.Values;
import dev.varispeed.design.Cost;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Designer.Kernel;
import dev.varispeed.design.Filters;
import dev.varispeed.design.FractionalDelay;
import dev.varispeed.design.FractionalDelay.Criterion;
import dev.varispeed.design.Response;
import dev.varispeed.design.Specification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The figures that the papers give, and how to compute each. The thesis counts filter orders, which are taps less 1. */
final class PublishedFigures {
    private static final double BAND = 0.75;
    private static final double AUDIO_BAND = 20.0 / 24;
    private static final Specification MINIMAX = Specification.forBand(BAND);
    private static final Designer DESIGNER = new Designer();
    private static final String ERROR = "Attenuation of the larger error, passband or stopband (dB)";

    /** The rows of Tables 5.3 to 5.7. */
    private static final List<Size> SIZES = List.of(
            new Size(4, 3, 64),
            new Size(4, 3, 96),
            new Size(4, 3, 128),
            new Size(4, 3, 129),
            new Size(4, 3, 192),
            new Size(4, 3, 256),
            new Size(4, 4, 256),
            new Size(4, 5, 256),
            new Size(4, 6, 256),
            new Size(4, 7, 256),
            new Size(2, 5, 256),
            new Size(3, 5, 256),
            new Size(6, 5, 256));

    private static final double[] CONVENTIONAL = {57.86, 57.34, 56.97, 56.97};

    /** Of Table 4.1. */
    private static final int LOUDSPEAKERS = 256;

    /** Of Table 4.2, in metres a second. */
    private static final int SPEED_OF_SOUND = 340;

    private static final double[] LAGRANGE = {
        59.54, 61.38, 62.10, 62.13, 62.69, 62.90, 68.37, 84.65, 89.80, 105.16, 49.84, 70.40, 103.44
    };
    private static final double[] L2_PASSBAND = {
        4.13e-4, 1.86e-4, 9.13e-5, 8.35e-5, 6.80e-5, 5.80e-5, 3.08e-5, 4.84e-6, 3.38e-6, 5.00e-7, 1.38e-4, 1.54e-5,
        9.71e-7
    };
    private static final double[] L2_STOPBAND = {
        1.13e-3, 8.05e-4, 6.56e-4, 6.50e-4, 5.27e-4, 4.76e-4, 2.47e-4, 3.79e-5, 2.07e-5, 3.64e-6, 1.64e-3, 1.75e-4,
        5.45e-6
    };
    private static final double[] B_SPLINE = {
        69.43, 75.43, 76.71, 76.71, 77.68, 78.11, 96.79, 115.11, 132.87, 148.05, 75.94, 99.78, 133.81
    };
    private static final double[] O_MOMS = {
        69.49, 85.82, 87.87, 87.93, 89.59, 90.27, 111.05, 129.81, 147.89, 154.23, 85.78, 112.68, 149.93
    };
    private static final double[] OIB = {
        69.48, 89.10, 92.16, 92.25, 95.08, 95.65, 124.03, 146.27, 149.51, 150.57, 115.13, 134.42, 157.76
    };

    /** How a figure is written, and by how many decibels a computed one is better than the published. */
    enum Scale {
        DECIBELS,
        ERROR,
        PLAIN;

        String format(double value) {
            return this == ERROR ? String.format(Locale.ROOT, "%.2e", value) : Values.text(value, 2);
        }

        double marginDb(double published, double computed) {
            return switch (this) {
                case DECIBELS -> computed - published;
                case ERROR -> 20 * Math.log10(published / computed);
                case PLAIN -> Double.NaN;
            };
        }
    }

    /** An oversampled design's factor, its kernel's order and its FIR's taps. */
    private record Size(int factor, int order, int taps) {}

    record Row(String name, double published, DoubleSupplier computed) {}

    record Section(String title, String quantity, Scale scale, List<Row> rows) {}

    private PublishedFigures() {}

    static List<Section> sections() {
        Specification audio = Specification.forBand(AUDIO_BAND);
        Supplier<Filter> conventional = () -> DESIGNER.oversampledSeparately(audio, Kernel.LAGRANGE, 4, 3, 128);
        Supplier<Filter> farrow = () -> DESIGNER.farrow(audio, 5, 32);
        return List.of(
                new Section(
                        "Thesis, section 4.3.4: three resamplers for a band of 20/24",
                        "Stopband attenuation (dB)",
                        Scale.DECIBELS,
                        List.of(
                                new Row(
                                        "Cubic Lagrange, highest side lobe",
                                        29.7,
                                        () -> sideLobeDb(Filters.lagrange(3))),
                                new Row(
                                        "4x oversampling + cubic Lagrange, 128 taps",
                                        56.4,
                                        () -> stopbandDb(conventional.get(), AUDIO_BAND)),
                                new Row("Farrow, order 5, 32 taps", 85.9, () -> stopbandDb(farrow.get(), AUDIO_BAND)))),
                new Section(
                        "Thesis, Table 4.1: their cost with 256 loudspeakers",
                        "Operations for each output",
                        Scale.PLAIN,
                        List.of(
                                new Row(
                                        "Cubic Lagrange",
                                        19,
                                        () -> Cost.of(Filters.lagrange(3)).operations(LOUDSPEAKERS)),
                                new Row(
                                        "4x oversampling + cubic Lagrange",
                                        20,
                                        () -> Cost.of(conventional.get()).operations(LOUDSPEAKERS)),
                                new Row(
                                        "Farrow",
                                        11.1,
                                        () -> Cost.of(farrow.get()).operations(LOUDSPEAKERS)))),
                sourceSpeeds(),
                sized(
                        "Table 5.3: oversampling + Lagrange, conventional design",
                        "Stopband attenuation (dB)",
                        Scale.DECIBELS,
                        CONVENTIONAL,
                        size -> stopbandDb(
                                DESIGNER.oversampledSeparately(
                                        MINIMAX, Kernel.LAGRANGE, size.factor, size.order, size.taps),
                                BAND)),
                minimax("Table 5.3: oversampling + Lagrange", Kernel.LAGRANGE, LAGRANGE),
                leastSquares(),
                minimax("Table 5.5: oversampling + B-spline", Kernel.B_SPLINE, B_SPLINE),
                minimax("Table 5.6: oversampling + O-MOMS", Kernel.O_MOMS, O_MOMS),
                minimax("Table 5.7: oversampling + OIB", Kernel.OIB, OIB),
                new Section(
                        "Thesis, section 5.6.5: joint design",
                        ERROR,
                        Scale.DECIBELS,
                        List.of(
                                new Row(
                                        "L = 4, order 3, 96 taps",
                                        93.42,
                                        () -> errorDb(DESIGNER.oversampled(MINIMAX, Kernel.JOINT, 4, 3, 96))),
                                new Row(
                                        "Its bound: generalized Farrow, 99 segments",
                                        93.97,
                                        () -> errorDb(DESIGNER.generalizedFarrow(MINIMAX, 3, 99, 4))))),
                new Section(
                        "Thesis, section 6.3.1.4: Farrow, order 6, 41 taps",
                        "Attenuation (dB)",
                        Scale.DECIBELS,
                        List.of(
                                new Row("Uniform stopband", 111.8, () -> errorDb(DESIGNER.farrow(MINIMAX, 6, 41))),
                                new Row(
                                        "Non-uniform stopband",
                                        114.8,
                                        () -> Response.of(DESIGNER.farrow(MINIMAX.imagesOnly(), 6, 41))
                                                .imageAttenuationDb(BAND)))),
                blok());
    }

    private static Section blok() {
        Specification wide = Specification.forBand(0.9);
        Specification rippled = wide.passbandError(BandOptions.errorOfRipple(0.02));
        return new Section(
                "Blok and Drozda, section 4; Blok, section 3.3",
                "Stopband attenuation (dB)",
                Scale.DECIBELS,
                List.of(
                        new Row(
                                "Offset window, 17 taps, band and cutoff 0.8, order 5: highest side lobe",
                                60,
                                () -> sideLobeDb(FractionalDelay.offsetWindow(Criterion.MINIMAX, 17, 0.8, 0.8, 5)
                                        .toFarrow(5))),
                        new Row(
                                "Polyphase, 51 taps, band 0.9, order 9, 16 phases",
                                86,
                                () -> stopbandDb(DESIGNER.polyphase(wide, 9, 51, 16), 0.9)),
                        new Row(
                                "The same with 0.02 dB of ripple",
                                116,
                                () -> stopbandDb(DESIGNER.polyphase(rippled, 9, 51, 16), 0.9)),
                        new Row(
                                "Its bound: the optimal Farrow filter of order 10",
                                116,
                                () -> stopbandDb(DESIGNER.farrow(rippled, 10, 51), 0.9))));
    }

    /** Equations 4.9b and 4.10b. */
    private static Section sourceSpeeds() {
        double[] clean = {170, 136, 102, 68, 34, 0};
        double[] folded = {226.67, 194.29, 156.92, 113.33, 61.82, 0};
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < clean.length; i++) {
            double band = (5 + i) / 10.0;
            rows.add(new Row("Band " + band + ", no aliasing", clean[i], () -> SPEED_OF_SOUND * (1 - band)));
            rows.add(new Row(
                    "Band " + band + ", aliasing above the band only",
                    folded[i],
                    () -> SPEED_OF_SOUND * 2 * (1 - band) / (2 - band)));
        }
        return new Section("Thesis, Table 4.2: the fastest source", "Speed (m/s)", Scale.PLAIN, rows);
    }

    private static Section minimax(String title, Kernel kernel, double[] published) {
        return sized(
                title,
                ERROR,
                Scale.DECIBELS,
                published,
                size -> errorDb(DESIGNER.oversampled(MINIMAX, kernel, size.factor, size.order, size.taps)));
    }

    /** The design minimises the two bands' errors together, so they are compared together. */
    private static Section leastSquares() {
        double[] published = new double[SIZES.size()];
        Arrays.setAll(published, i -> Math.hypot(L2_PASSBAND[i], L2_STOPBAND[i]));
        return sized(
                "Table 5.4: oversampling + Lagrange, least squares",
                "L2 error of passband and stopband together, up to 2L",
                Scale.ERROR,
                published,
                size -> {
                    Response response = Response.of(DESIGNER.oversampled(
                            MINIMAX.leastSquares(), Kernel.LAGRANGE, size.factor, size.order, size.taps));
                    return Math.hypot(response.squareError(0, BAND), response.squareError(2 - BAND, 2 * size.factor));
                });
    }

    private static Section sized(
            String title, String quantity, Scale scale, double[] published, ToDoubleFunction<Size> computed) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < published.length; i++) {
            Size size = SIZES.get(i);
            rows.add(new Row(
                    "L = " + size.factor + ", order " + size.order + ", " + size.taps + " taps",
                    published[i],
                    () -> computed.applyAsDouble(size)));
        }
        return new Section("Thesis, " + title, quantity, scale, rows);
    }

    private static double errorDb(Filter filter) {
        Response response = Response.of(filter);
        return Math.min(-20 * Math.log10(response.passbandError(BAND)), response.attenuationDb(2 - BAND));
    }

    private static double stopbandDb(Filter filter, double band) {
        return Response.of(filter).attenuationDb(2 - band);
    }

    private static double sideLobeDb(Filter filter) {
        Response response = Response.of(filter);
        return response.attenuationDb(response.stopbandStart());
    }
}
