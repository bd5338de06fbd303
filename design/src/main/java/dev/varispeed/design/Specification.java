package dev.varispeed.design;

import dev.varispeed.design.solver.Approximation;
import dev.varispeed.design.solver.ToleranceBand;
import java.util.ArrayList;
import java.util.List;

/**
 * What an optimised filter should do. Frequencies are multiples of the input's Nyquist frequency. A specification is
 * immutable: each setting returns a new one. Between its bands, the gain is kept from rising more than 1% above the
 * passband's.
 *
 * <pre>{@code
 * Specification fullBand = Specification.forBand(0.8).stopbandFrom(1).passbandError(1e-3);
 * Filter filter = new Designer().farrow(fullBand, 5, 48);
 * }</pre>
 */
public final class Specification {
    /** A passband limit may stretch by this share of itself times the level, so that the solver always has a start. */
    private static final double PASSBAND_SLACK = 1e-3;

    /** Without a bound, a design with taps to spare may have a huge gain between its bands. */
    private static final double MAX_TRANSITION_GAIN = 1.01;

    private final double band;
    private double stopbandStart;
    private boolean leastSquares;
    private boolean imagesOnly;
    private double stopbandWeight = 1;
    private double passbandError;
    private boolean interpolating;
    private int continuity = -1;

    private Specification(double band) {
        this.band = band;
        this.stopbandStart = 2 - band;
    }

    private Specification(Specification other) {
        band = other.band;
        stopbandStart = other.stopbandStart;
        leastSquares = other.leastSquares;
        imagesOnly = other.imagesOnly;
        stopbandWeight = other.stopbandWeight;
        passbandError = other.passbandError;
        interpolating = other.interpolating;
        continuity = other.continuity;
    }

    /**
     * Asks for the least peak error, weighted equally in the passband and in a stopband that starts at {@code 2 -
     * band}, the passband's first image.
     *
     * @param band where the passband ends, 0.01 to 0.999
     * @return the specification
     * @throws IllegalArgumentException if the band is out of range
     */
    public static Specification forBand(double band) {
        Require.band(band);
        return new Specification(band);
    }

    /**
     * Starts the stopband earlier than the passband's first image; 1 suits input that fills its whole band.
     *
     * @param frequency where the stopband starts, from 0.001 above the band to {@code 2 - band}
     * @return a copy with this setting
     * @throws IllegalArgumentException if the frequency is out of range
     */
    public Specification stopbandFrom(double frequency) {
        // The margin lets 1.1 pass for a band of 0.9, however the subtraction rounds.
        if (!(frequency >= band + Require.MIN_TRANSITION && frequency <= 2 - band + 1e-12)) {
            throw new IllegalArgumentException("stopband start " + frequency + " is not between the band, " + band
                    + ", and its first image, " + (float) (2 - band));
        }
        Specification changed = new Specification(this);
        changed.stopbandStart = frequency;
        return changed;
    }

    /**
     * Minimises the squared error in place of the peak.
     *
     * @return a copy with this setting
     */
    public Specification leastSquares() {
        Specification changed = new Specification(this);
        changed.leastSquares = true;
        return changed;
    }

    /**
     * Suppresses only the passband's images: the non-uniform stopband, for input with nothing above the band.
     *
     * @return a copy with this setting
     */
    public Specification imagesOnly() {
        Specification changed = new Specification(this);
        changed.imagesOnly = true;
        return changed;
    }

    /**
     * Counts the stopband's error this many times the passband's. A fixed passband error takes precedence.
     *
     * @param weight 1e-4 to 1e6
     * @return a copy with this setting
     * @throws IllegalArgumentException if the weight is out of range
     */
    public Specification stopbandWeight(double weight) {
        Require.within("stopband weight", weight, 1e-4, 1e6);
        Specification changed = new Specification(this);
        changed.stopbandWeight = weight;
        return changed;
    }

    /**
     * Fixes the passband's error, so that the design only minimises the stopband's.
     *
     * @param error how far the gain may differ from 1, from 1e-9 to 0.5
     * @return a copy with this setting
     * @throws IllegalArgumentException if the error is out of range
     */
    public Specification passbandError(double error) {
        Require.within("passband error", error, 1e-9, 0.5);
        Specification changed = new Specification(this);
        changed.passbandError = error;
        return changed;
    }

    /**
     * Demands that the input's samples are reproduced exactly. For Farrow designs.
     *
     * @return a copy with this setting
     */
    public Specification interpolating() {
        Specification changed = new Specification(this);
        changed.interpolating = true;
        return changed;
    }

    /**
     * Demands an impulse response without jumps. For Farrow designs.
     *
     * @param derivatives how many of its derivatives must have none either, 0 to 11 and below the order
     * @return a copy with this setting
     * @throws IllegalArgumentException if the count is out of range
     */
    public Specification continuous(int derivatives) {
        Require.within("continuous derivatives", derivatives, 0, Designer.MAX_ORDER - 1);
        Specification changed = new Specification(this);
        changed.continuity = derivatives;
        return changed;
    }

    /** {@return where the passband ends} */
    public double band() {
        return band;
    }

    /** {@return where the stopband starts} */
    public double stopbandStart() {
        return stopbandStart;
    }

    boolean isLeastSquares() {
        return leastSquares;
    }

    boolean isImagesOnly() {
        return imagesOnly;
    }

    boolean isInterpolating() {
        return interpolating;
    }

    /** The highest continuous derivative, or -1 for none. */
    int continuity() {
        return continuity;
    }

    double weight() {
        return stopbandWeight;
    }

    /** The fixed passband error, or 0 where it is optimised. */
    double passbandLimit() {
        return passbandError;
    }

    double transition() {
        return stopbandStart - band;
    }

    /** The bands up to a frequency, scaled so that the solver's level is the stopband's error. */
    List<ToleranceBand> bands(double highestFrequency) {
        ToleranceBand passband = passbandError > 0
                ? new ToleranceBand(
                        0,
                        band,
                        1,
                        passbandError * PASSBAND_SLACK,
                        passbandError * (1 - PASSBAND_SLACK - 2 * Approximation.OVERSHOOT))
                : new ToleranceBand(0, band, 1, stopbandWeight, 0);
        List<ToleranceBand> bands = new ArrayList<>(List.of(passband));
        double end = band;
        for (int image = 0; end < highestFrequency; image++) {
            double start = stopbandStart + 2 * image;
            bands.add(new ToleranceBand(end, start, 0, passband.slope(), MAX_TRANSITION_GAIN + passband.limit()));
            end = imagesOnly ? 2 * image + 2 + band : highestFrequency;
            bands.add(new ToleranceBand(start, end, 0, 1, 0));
        }
        return bands;
    }
}
