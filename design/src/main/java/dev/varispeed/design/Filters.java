package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.kernel.SplinePrefilter;
import dev.varispeed.design.kernel.Splines;
import dev.varispeed.design.kernel.WindowMethod;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Filters that have a closed form. {@link Designer} has the optimised ones.
 *
 * <pre>{@code
 * Filter cubic = Filters.lagrange(3);
 * Resampler resampler = Resampler.builder(44_100, 48_000).filter(cubic).build();
 * }</pre>
 */
public final class Filters {
    static final int MAX_ORDER = 63;

    /** An entry has two coefficients, and a response can be computed for 2^20. */
    private static final int MAX_TABLE_ENTRIES = 1 << 19;

    private Filters() {}

    /**
     * Makes the Lagrange interpolator through {@code order + 1} samples.
     *
     * @param order 0 to 63
     * @return the filter
     * @throws IllegalArgumentException if the order is out of range
     */
    public static Filter lagrange(int order) {
        Require.within("order", order, 0, MAX_ORDER);
        return Filter.of(1, Splines.lagrange(order));
    }

    /**
     * Makes a B-spline interpolator. Its recursive prefilter is cut to the shortest FIR that keeps the tolerance.
     *
     * @param order 0 to 63
     * @param tolerance the greatest error in a reproduced sample of a full-scale signal, 1e-14 to 0.1
     * @return the filter
     * @throws IllegalArgumentException if an argument is out of range, or rounding errors put the tolerance out of
     *     reach
     */
    public static Filter bSpline(int order, double tolerance) {
        Require.within("order", order, 0, MAX_ORDER);
        return interpolating(Splines.bSpline(order), tolerance);
    }

    /**
     * Makes an O-MOMS (optimal maximal-order, minimal-support) interpolator, with its prefilter cut as in
     * {@link #bSpline}.
     *
     * @param order 0 to 63
     * @param tolerance the greatest error in a reproduced sample of a full-scale signal, 1e-14 to 0.1
     * @return the filter
     * @throws IllegalArgumentException if an argument is out of range, or rounding errors put the tolerance out of
     *     reach
     */
    public static Filter oMoms(int order, double tolerance) {
        Require.within("order", order, 0, MAX_ORDER);
        return interpolating(Splines.oMoms(order), tolerance);
    }

    private static Filter interpolating(double[][] kernel, double tolerance) {
        Require.within("tolerance", tolerance, 1e-14, 0.1);
        return Filter.of(1, SplinePrefilter.shortest(kernel, tolerance), 1, kernel);
    }

    /**
     * Makes Smith's table of a Kaiser-windowed sinc, which is read by linear interpolation.
     *
     * @param zeroCrossings on each side of the middle, 1 to 4,096
     * @param samplesPerCrossing table entries from one zero crossing to the next; below a cutoff of 1, rounded up so
     *     that an input sample spans a whole number of them
     * @param attenuationDb what the window is shaped for, 20 to 200
     * @param cutoff where the gain is one half, 0.01 to 1 of the Nyquist frequency
     * @return the filter
     * @throws IllegalArgumentException if an argument is out of range, or the table would pass 524,288 entries
     */
    public static Filter sinc(int zeroCrossings, int samplesPerCrossing, double attenuationDb, double cutoff) {
        Require.within("zero crossings", zeroCrossings, 1, 4096);
        Require.within("cutoff", cutoff, 0.01, 1);
        Require.attenuation(attenuationDb);
        Require.within("samples per crossing", samplesPerCrossing, 1, MAX_TABLE_ENTRIES / 2 / zeroCrossings);
        int perSample = (int) Math.ceil(samplesPerCrossing * cutoff);
        int count = 2 * (int) Math.round(zeroCrossings / cutoff * perSample);
        Require.within("table size", count, 2, MAX_TABLE_ENTRIES);
        DoubleUnaryOperator window = WindowMethod.kaiser(attenuationDb);
        return Filter.of(
                perSample,
                Polynomials.table(
                        count,
                        entry -> cutoff
                                * WindowMethod.sinc(cutoff * entry / perSample)
                                * window.applyAsDouble(entry / count)));
    }

    /**
     * Puts a Kaiser low-pass before a filter, for input that fills its whole band.
     *
     * @param filter a filter that has no FIR
     * @param band up to where the low-pass is flat, 0.01 to 0.999 of the Nyquist frequency
     * @param stopbandStart where its stopband starts: at least 0.001 above the band, and at most 1
     * @param attenuationDb how far down its stopband is, 20 to 200
     * @return the same kernel, with the low-pass as its FIR
     * @throws IllegalArgumentException if the filter has an FIR already, or an argument is out of range
     */
    public static Filter prefiltered(Filter filter, double band, double stopbandStart, double attenuationDb) {
        if (filter.oversampling() != 1 || filter.fir().length != 1) {
            throw new IllegalArgumentException("this filter already has an FIR before its kernel");
        }
        Require.band(band);
        Require.attenuation(attenuationDb);
        if (!(stopbandStart >= band + Require.MIN_TRANSITION && stopbandStart <= 1)) {
            throw new IllegalArgumentException(
                    "a prefilter that is flat to " + band + " cannot stop at " + stopbandStart);
        }
        // Kaiser's formulas fall short by a few decibels, the more so the deeper the stopband.
        double aimDb = 1.06 * attenuationDb + 4;
        int reach = (int) Math.ceil(WindowMethod.kaiserLength(aimDb, stopbandStart - band) / 2);
        double cutoff = (band + stopbandStart) / 2;
        DoubleUnaryOperator window = WindowMethod.kaiser(aimDb);
        double gain = filter.fir()[0] * cutoff;
        double[] fir = new double[2 * reach + 1];
        Arrays.setAll(
                fir,
                n -> gain
                        * WindowMethod.sinc(cutoff * (n - reach))
                        * window.applyAsDouble((n - reach) / (2.0 * reach)));
        return Filter.of(1, fir, filter.segmentsPerSample(), filter.segments());
    }
}
