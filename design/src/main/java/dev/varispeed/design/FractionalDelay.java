package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.FilterSpectrum;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.kernel.WindowMethod;
import dev.varispeed.design.solver.DelayFilters;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A family of fractional-delay FIRs, one for each delay (Blok, sections 3.1 and 3.2). Take one member with
 * {@link #taps}, or all of them as a filter with {@link #toFarrow}. Bands are shares of the Nyquist frequency.
 *
 * <pre>{@code
 * FractionalDelay family = FractionalDelay.optimal(FractionalDelay.Criterion.MINIMAX, 17, 0.8);
 * double[] oneDelay = family.taps(8.3);
 * Filter everyDelay = family.toFarrow(5);
 * }</pre>
 */
public final class FractionalDelay {
    private static final int MAX_TAPS = 512;

    /** The gain is averaged over this share of the passband, which leaves out the droop at its edge. */
    private static final double GAIN_AVERAGING_SHARE = 0.9;

    /** What an optimal FIR is best at. */
    public enum Criterion {
        /** Exact at zero frequency and as flat as can be there, whatever the band: Lagrange interpolation. */
        MAXIMALLY_FLAT,
        /** The least squared error in the band. */
        LEAST_SQUARES,
        /** The least peak error in the band. */
        MINIMAX
    }

    private final int length;

    /** The taps for a net delay, which is counted from the middle tap. */
    private final DoubleFunction<double[]> family;

    private FractionalDelay(int length, DoubleFunction<double[]> family) {
        this.length = length;
        this.family = family;
    }

    /**
     * Makes the family of the optimal FIR for each delay. Input above the band leaves large images: see
     * {@link Filters#prefiltered}.
     *
     * @param criterion what each FIR is best at
     * @param taps the length of each FIR, 2 to 512
     * @param band where the band ends, 0.01 to 0.999
     * @return the family
     * @throws IllegalArgumentException if an argument is out of range, or so many taps would take the error below what
     *     doubles resolve
     */
    public static FractionalDelay optimal(Criterion criterion, int taps, double band) {
        requireSize(taps, band);
        if (criterion != Criterion.MAXIMALLY_FLAT) {
            // Each tap shrinks the error by the capacity of the band's arc on the unit circle.
            Require.resolvable(taps, -20 * Math.log10(Math.tan(Math.PI * band / 4)), Require.MAX_ATTENUATION_DB);
        }
        return new FractionalDelay(taps, netDelay -> {
            double delay = (taps - 1) / 2.0 + netDelay;
            boolean onSample = Math.abs(delay - Math.rint(delay)) < 1e-12;
            return switch (onSample ? Criterion.MAXIMALLY_FLAT : criterion) {
                case MAXIMALLY_FLAT -> DelayFilters.maximallyFlat(taps, netDelay);
                case LEAST_SQUARES -> DelayFilters.leastSquares(taps, band, netDelay);
                case MINIMAX -> DelayFilters.minimax(taps, band, netDelay);
            };
        });
    }

    /**
     * Makes nearly optimal FIRs from a single design: its window times the delayed sinc, with the gain corrected.
     *
     * @param criterion what the FIR that gives the window is best at
     * @param taps the length of each FIR, 2 to 512
     * @param band where the band ends, 0.01 to 0.999
     * @return the family
     * @throws IllegalArgumentException if an argument is out of range, or so many taps would take the error below what
     *     doubles resolve
     * @throws ArithmeticException if the minimax design does not converge
     */
    public static FractionalDelay extractedWindow(Criterion criterion, int taps, double band) {
        double[] window = extract(criterion, taps, band);
        double averagedBand = criterion == Criterion.MAXIMALLY_FLAT ? 0 : band;
        return new FractionalDelay(taps, netDelay -> {
            double[] filter = new double[taps];
            double gain = 0;
            for (int n = 0; n < taps; n++) {
                double time = n - (taps - 1) / 2.0 - netDelay;
                filter[n] = window[n] * WindowMethod.sinc(time);
                gain += filter[n] * WindowMethod.sinc(averagedBand * time);
            }
            return divide(filter, gain);
        });
    }

    /**
     * Extracts a window from an optimal FIR, and moves it with the delay. This removes the optimal family's large
     * images, and lets the cutoff be chosen.
     *
     * @param criterion what the FIR that gives the window is best at
     * @param taps the length of each FIR, 2 to 512
     * @param band the window's band, which makes the transition {@code 2 - 2 * band} wide, 0.01 to 0.999
     * @param cutoff where the gain is one half; above {@code 1 - band}, and 0.01 to 1
     * @param offsetTaps the length of the maximally flat filter that moves the window; odd, at most {@code taps}, and
     *     usually 5
     * @return the family
     * @throws IllegalArgumentException if an argument is out of range, or so many taps would take the error below what
     *     doubles resolve
     * @throws ArithmeticException if the minimax design does not converge
     */
    public static FractionalDelay offsetWindow(
            Criterion criterion, int taps, double band, double cutoff, int offsetTaps) {
        double[] window = extract(criterion, taps, band);
        Require.within("offset taps", offsetTaps, 1, taps);
        if (offsetTaps % 2 == 0) {
            throw new IllegalArgumentException("offset taps " + offsetTaps + " is not odd");
        }
        return windowed(taps, band, cutoff, netDelay -> {
            double[] moved = new double[taps];
            for (int n = 0; n < taps; n++) {
                // At its ends the window stops short of zero, so the interpolator stays inside it.
                int first = Math.max(0, Math.min(n - offsetTaps / 2, taps - offsetTaps));
                double[] interpolator =
                        DelayFilters.maximallyFlat(offsetTaps, n - netDelay - (first + (offsetTaps - 1) / 2.0));
                for (int k = 0; k < offsetTaps; k++) {
                    moved[n] += interpolator[k] * window[first + k];
                }
            }
            return moved;
        });
    }

    /**
     * As {@link #offsetWindow}, with the Kaiser window that suits the length and band, moved exactly.
     *
     * @param taps the length of each FIR, 2 to 512
     * @param band the window's band, which makes the transition {@code 2 - 2 * band} wide, 0.01 to 0.999
     * @param cutoff where the gain is one half; above {@code 1 - band}, and 0.01 to 1
     * @return the family
     * @throws IllegalArgumentException if an argument is out of range, or the cutoff leaves no passband
     */
    public static FractionalDelay kaiserWindow(int taps, double band, double cutoff) {
        return continuousWindow(taps, band, cutoff, WindowMethod.kaiser(attenuationDb(taps, band)));
    }

    /**
     * As {@link #kaiserWindow}, with a window that is the sum of a few cosines.
     *
     * @param taps the length of each FIR, 2 to 512
     * @param band the window's band, which makes the transition {@code 2 - 2 * band} wide, 0.01 to 0.999
     * @param cutoff where the gain is one half; above {@code 1 - band}, and 0.01 to 1
     * @return the family
     * @throws IllegalArgumentException if an argument is out of range, or the cutoff leaves no passband
     */
    public static FractionalDelay raisedCosineWindow(int taps, double band, double cutoff) {
        return continuousWindow(taps, band, cutoff, WindowMethod.raisedCosine(attenuationDb(taps, band)));
    }

    private static double attenuationDb(int taps, double band) {
        requireSize(taps, band);
        return Math.min(Require.MAX_ATTENUATION_DB, WindowMethod.kaiserAttenuationDb(taps, 2 - 2 * band));
    }

    private static void requireSize(int taps, double band) {
        Require.within("taps", taps, 2, MAX_TAPS);
        Require.band(band);
    }

    private static FractionalDelay continuousWindow(int taps, double band, double cutoff, DoubleUnaryOperator window) {
        return windowed(
                taps,
                band,
                cutoff,
                netDelay -> IntStream.range(0, taps)
                        .mapToDouble(n -> window.applyAsDouble((n - (taps - 1) / 2.0 - netDelay) / taps))
                        .toArray());
    }

    /** Multiplies a moving window by the sinc, and scales the family to an average passband gain of 1. */
    private static FractionalDelay windowed(int taps, double band, double cutoff, DoubleFunction<double[]> window) {
        Require.within("cutoff", cutoff, 0.01, 1);
        double passband = cutoff - (1 - band);
        if (passband <= 0) {
            throw new IllegalArgumentException("cutoff " + cutoff + " leaves no passband: the transition reaches "
                    + (float) (1 - band) + " below it");
        }
        FractionalDelay raw = new FractionalDelay(taps, netDelay -> {
            double[] filter = window.apply(netDelay);
            Arrays.setAll(
                    filter, n -> filter[n] * cutoff * WindowMethod.sinc(cutoff * (n - (taps - 1) / 2.0 - netDelay)));
            return filter;
        });
        FilterSpectrum spectrum = new FilterSpectrum(raw.toFarrow(Designer.MAX_ORDER));
        int points = 8 * taps;
        double gain = IntStream.range(0, points)
                .mapToDouble(i -> spectrum.at(GAIN_AVERAGING_SHARE * passband * (i + 0.5) / points)[0])
                .average()
                .orElseThrow();
        return new FractionalDelay(taps, netDelay -> divide(raw.family.apply(netDelay), gain));
    }

    /** The even part of the optimal FIR for a half-sample delay, divided by the ideal one. */
    private static double[] extract(Criterion criterion, int taps, double band) {
        double netDelay = taps % 2 == 0 ? 0 : 0.5;
        double[] ratio = optimal(criterion, taps, band).family.apply(netDelay);
        Arrays.setAll(ratio, n -> ratio[n] / WindowMethod.sinc(n - (taps - 1) / 2.0 - netDelay));
        return IntStream.range(0, taps)
                .mapToDouble(n -> (ratio[n] + ratio[taps - 1 - n]) / 2)
                .toArray();
    }

    private static double[] divide(double[] taps, double divisor) {
        return Arrays.stream(taps).map(tap -> tap / divisor).toArray();
    }

    /**
     * Designs the FIR for one delay.
     *
     * @param delay in samples, within half a sample of {@code (taps - 1) / 2}
     * @return its impulse response
     * @throws IllegalArgumentException if the delay is out of range
     * @throws ArithmeticException if the minimax design does not converge
     */
    public double[] taps(double delay) {
        Require.within("delay", delay, length / 2.0 - 1, length / 2.0);
        return family.apply(delay - (length - 1) / 2.0);
    }

    /**
     * Fits a polynomial to each tap, as a function of the delay.
     *
     * @param order the polynomials' order, 0 to 12
     * @return the whole family as one filter
     * @throws IllegalArgumentException if the order is out of range
     * @throws ArithmeticException if the minimax design does not converge
     */
    public Filter toFarrow(int order) {
        Require.within("order", order, 0, Designer.MAX_ORDER);
        return Filter.of(1, Polynomials.fit(order, place -> family.apply(-place)));
    }
}
