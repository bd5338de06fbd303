package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.kernel.Splines;
import dev.varispeed.design.kernel.Windows;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Filters that have a closed form. Orders run from 0 to 63. */
public final class Filters {
    private static final int MAX_ORDER = 63;
    private static final int MAX_TABLE_ENTRIES = 1 << 19;

    private Filters() {}

    /** The Lagrange interpolator through {@code order + 1} samples. */
    public static Filter lagrange(int order) {
        Require.within("order", order, 0, MAX_ORDER);
        return Filter.of(1, Splines.lagrange(order));
    }

    /**
     * B-spline interpolation. Its recursive prefilter is cut to the shortest FIR with which no sample of a full-scale
     * signal is reproduced with an error above the tolerance.
     */
    public static Filter bSpline(int order, double tolerance) {
        Require.within("order", order, 0, MAX_ORDER);
        return interpolating(Splines.bSpline(order), tolerance);
    }

    /** O-MOMS interpolation, with its prefilter cut as in {@link #bSpline}. */
    public static Filter oMoms(int order, double tolerance) {
        Require.within("order", order, 0, MAX_ORDER);
        return interpolating(Splines.oMoms(order), tolerance);
    }

    private static Filter interpolating(double[][] kernel, double tolerance) {
        Require.within("tolerance", tolerance, 1e-14, 0.1);
        return Filter.of(1, Splines.prefilter(kernel, tolerance), 1, kernel);
    }

    /**
     * Smith's table of a Kaiser-windowed sinc, read by linear interpolation.
     *
     * @param zeroCrossings on each side of the middle
     * @param samplesPerCrossing table entries from one zero crossing to the next; below a cutoff of 1, rounded up so
     *     that an input sample spans a whole number of them
     * @param attenuationDb what the window is shaped for
     * @param cutoff where the gain is one half, as a share of the Nyquist frequency
     */
    public static Filter sinc(int zeroCrossings, int samplesPerCrossing, double attenuationDb, double cutoff) {
        Require.within("zero crossings", zeroCrossings, 1, 4096);
        Require.within("cutoff", cutoff, 0.01, 1);
        Require.within("attenuation", attenuationDb, 20, Require.MAX_ATTENUATION_DB);
        Require.within("samples per crossing", samplesPerCrossing, 1, MAX_TABLE_ENTRIES / 2 / zeroCrossings);
        int perSample = (int) Math.ceil(samplesPerCrossing * cutoff);
        int count = 2 * (int) Math.round(zeroCrossings / cutoff * perSample);
        Require.within("table size", count, 2, MAX_TABLE_ENTRIES);
        DoubleUnaryOperator window = Windows.kaiser(attenuationDb);
        return Filter.of(
                perSample,
                Polynomials.table(
                        count,
                        entry -> cutoff
                                * Windows.sinc(cutoff * entry / perSample)
                                * window.applyAsDouble(entry / count)));
    }

    /**
     * Puts a Kaiser low-pass before a filter that has no FIR, for input that fills its whole band. The low-pass is flat
     * up to {@code band} and has fallen by {@code attenuationDb} at {@code stopbandStart}.
     */
    public static Filter prefiltered(Filter filter, double band, double stopbandStart, double attenuationDb) {
        if (filter.oversampling() != 1 || filter.fir().length != 1) {
            throw new IllegalArgumentException("this filter already has an FIR before its kernel");
        }
        Require.band(band);
        Require.within("attenuation", attenuationDb, 20, Require.MAX_ATTENUATION_DB);
        if (!(stopbandStart >= band + 0.001 && stopbandStart <= 1)) {
            throw new IllegalArgumentException(
                    "a prefilter that is flat to " + band + " cannot stop at " + stopbandStart);
        }
        // Kaiser's formulas fall short by a few decibels, the more so the deeper the stopband.
        double aimDb = 1.06 * attenuationDb + 4;
        int reach = (int) Math.ceil(Windows.kaiserLength(aimDb, stopbandStart - band) / 2);
        double cutoff = (band + stopbandStart) / 2;
        DoubleUnaryOperator window = Windows.kaiser(aimDb);
        double gain = filter.fir()[0] * cutoff;
        double[] fir = new double[2 * reach + 1];
        Arrays.setAll(
                fir,
                n -> gain * Windows.sinc(cutoff * (n - reach)) * window.applyAsDouble((n - reach) / (2.0 * reach)));
        return Filter.of(1, fir, filter.segmentsPerSample(), filter.segments());
    }
}
