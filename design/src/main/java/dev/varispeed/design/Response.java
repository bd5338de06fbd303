package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.design.kernel.FilterSpectrum;
import dev.varispeed.design.kernel.Splines;
import dev.varispeed.design.kernel.WindowMethod;
import java.util.Arrays;

/**
 * What a filter does to each frequency, from the closed form of its continuous response. Frequencies are multiples of
 * the input's Nyquist frequency, so a tone at f has images at 2 - f, 2 + f, 4 - f and so on.
 *
 * <pre>{@code
 * Response response = Response.of(Filters.lagrange(3));
 * double highestSideLobeDb = -response.attenuationDb(response.stopbandStart()); // -29.7
 * }</pre>
 */
public final class Response {
    /** Output samples to an input sample when a preset is measured; prime, so that it meets no table's grid. */
    private static final int MEASURING_RATIO = 17;

    /** The order at which interpolating that measurement adds less than -230 dB. */
    private static final int MEASURING_ORDER = 9;

    /** A band's lobes grow by less than this from one to the next; a higher one belongs to the transition. */
    private static final double MAX_LOBE_GROWTH = 2.5;

    /** How far a sweep may reach, and up to which image the edges are looked at one by one. */
    private static final int MAX_SWEPT_FREQUENCY = 64;

    /** How closely a band's edge is located, as a share of the Nyquist frequency. */
    private static final double EDGE_PRECISION = 1e-9;

    /** Phase delay is 0/0 at zero frequency, so it is taken here in its place. */
    private static final double MIN_DELAY_FREQUENCY = 1e-4;

    private final Filter filter;
    private final FilterSpectrum spectrum;

    private Response(Filter filter) {
        this.filter = filter;
        this.spectrum = new FilterSpectrum(filter);
    }

    /**
     * Prepares the response of a filter.
     *
     * @param filter the filter, which need not be symmetric
     * @return its response
     * @throws IllegalArgumentException if its FIR and kernel are too large to convolve, as when they make over 2^20
     *     coefficients
     */
    public static Response of(Filter filter) {
        return new Response(filter);
    }

    /**
     * Measures a preset, by passing an impulse through a {@link Resampler} that raises the rate.
     *
     * @param quality the preset
     * @return its response
     */
    public static Response of(Quality quality) {
        Resampler resampler =
                Resampler.builder(1, MEASURING_RATIO).quality(quality).build();
        // The latency counts buffering too, so Kaiser's estimate, with room to spare, bounds the response.
        int middle =
                (int) (0.65 * WindowMethod.kaiserLength(quality.attenuationDb() + 20, 1 - quality.passband())) + 24;
        double[] impulse = new double[2 * middle + 1];
        impulse[middle] = 1;
        double[] output = resampler.processAll(impulse);
        int centre = middle * MEASURING_RATIO;
        int reach = centre;
        // Block convolution leaves a floor of rounding noise around the response, which is no part of it.
        double floor = Math.pow(10, -(quality.attenuationDb() + 60) / 20);
        while (reach > 0 && Math.abs(output[centre - reach]) + Math.abs(output[centre + reach]) <= floor) {
            reach--;
        }
        double[] samples = Arrays.copyOfRange(output, centre - reach, centre + reach + 1);
        return new Response(Filter.of(MEASURING_RATIO, samples, 1, Splines.lagrange(MEASURING_ORDER)));
    }

    /** {@return the filter, or for a preset one with the impulse response that was measured} */
    public Filter filter() {
        return filter;
    }

    /**
     * {@return the magnitude of the response at a frequency}
     *
     * @param frequency a multiple of the Nyquist frequency
     */
    public double gain(double frequency) {
        return spectrum.errorAt(frequency, 0);
    }

    /**
     * Samples the magnitude at evenly spaced frequencies from zero, several to a lobe.
     *
     * @param highestFrequency where to stop, 0 to 64
     * @return two arrays: the frequencies, and the gain at each
     * @throws IllegalArgumentException if the frequency is out of range
     */
    public double[][] sweep(double highestFrequency) {
        Require.within("highest frequency", highestFrequency, 0, MAX_SWEPT_FREQUENCY);
        return spectrum.sweep(highestFrequency, 0);
    }

    /** {@return the frequency from which the response stays at or below its highest side lobe} */
    public double stopbandStart() {
        double[][] sweep = sweep(2);
        double[] gains = sweep[1];
        double level = spectrum.peakError(2, spectrum.highestFrequency(), 0);
        int start = gains.length - 1;
        for (int i = start - 1; i > 0; i--) {
            if (isPeak(gains, i)) {
                if (gains[i] > MAX_LOBE_GROWTH * level || gains[i] > gains[0] / 2) {
                    break;
                }
                level = Math.max(level, gains[i]);
                start = i;
            }
        }
        level = spectrum.peakError(sweep[0][start], spectrum.highestFrequency(), 0);
        while (start > 1 && gains[start - 1] <= level) {
            start--;
        }
        return crossing(sweep[0][start], sweep[0][start - 1], 0, level);
    }

    /**
     * Finds the passband's edge from the response alone.
     *
     * @return where the error leaves the passband's ripple, or the highest side lobe's level if that is higher; at most
     *     1
     */
    public double passbandEnd() {
        double start = stopbandStart();
        double[][] sweep = spectrum.sweep(Math.min(1, start), 1);
        double[] errors = sweep[1];
        double sideLobe = gain(start);
        double level = Math.max(sideLobe, errors[0]);
        int end = 0;
        for (int i = 1; i < errors.length - 1; i++) {
            if (isPeak(errors, i)) {
                if (errors[i] > (end == 0 ? 0.5 : MAX_LOBE_GROWTH * level)) {
                    break;
                }
                level = Math.max(level, errors[i]);
                end = i;
            }
        }
        level = Math.max(sideLobe, spectrum.peakError(0, sweep[0][Math.min(end + 1, errors.length - 1)], 1));
        while (end < errors.length - 1 && errors[end + 1] <= level) {
            end++;
        }
        return crossing(sweep[0][end], sweep[0][Math.min(end + 1, errors.length - 1)], 1, level);
    }

    private static boolean isPeak(double[] values, int index) {
        return values[index] > values[index - 1] && values[index] >= values[index + 1];
    }

    /** Bisects for the last frequency at which the distance from a target is within a level. */
    private double crossing(double inside, double outside, double target, double level) {
        double within = inside;
        for (double step = (outside - inside) / 2; Math.abs(step) > EDGE_PRECISION; step /= 2) {
            within += spectrum.errorAt(within + step, target) <= level ? step : 0;
        }
        return within;
    }

    /**
     * {@return the greatest distance of the response from 1 in the passband}
     *
     * @param band where the passband ends, 0 to 1
     * @throws IllegalArgumentException if the band is out of range
     */
    public double passbandError(double band) {
        Require.within("band", band, 0, 1);
        return spectrum.peakError(0, band, 1);
    }

    /**
     * {@return the least attenuation in the stopband, as a positive number of decibels}
     *
     * @param stopbandStart where the stopband starts
     * @throws IllegalArgumentException if that is negative, or past the range that is analysed, which reaches at least
     *     11
     */
    public double attenuationDb(double stopbandStart) {
        Require.within("stopband start", stopbandStart, 0, spectrum.highestFrequency());
        return -decibels(spectrum.peakError(stopbandStart, spectrum.highestFrequency(), 0));
    }

    /**
     * Measures how far down the images of a band stay. What lies between them does not count.
     *
     * @param band where the passband ends, 0 to 1
     * @return the least attenuation, as a positive number of decibels
     * @throws IllegalArgumentException if the band is out of range
     */
    public double imageAttenuationDb(double band) {
        Require.within("band", band, 0, 1);
        double peak = spectrum.peakError(
                2 - band,
                spectrum.highestFrequency(),
                0,
                frequency -> Math.abs(Math.IEEEremainder(frequency, 2)) <= band + 1e-12);
        // An image is often highest at its very edge, which no scan lands on.
        for (int image = 2; image < Math.min(spectrum.highestFrequency(), MAX_SWEPT_FREQUENCY + 2); image += 2) {
            peak = Math.max(peak, Math.max(gain(image - band), gain(image + band)));
        }
        return -decibels(peak);
    }

    /**
     * The L2 norm of the error between two frequencies, over radians per input sample. The target is 1 for a range that
     * starts below the Nyquist frequency, and 0 otherwise.
     *
     * @param from where the range starts
     * @param to where it ends
     * @return the root of the integral of the squared error
     * @throws IllegalArgumentException if the range falls, starts below 0, or ends past the range that is analysed,
     *     which reaches at least 11
     */
    public double squareError(double from, double to) {
        Require.within("range start", from, 0, spectrum.highestFrequency());
        Require.within("range end", to, from, spectrum.highestFrequency());
        return spectrum.squareError(from, to, from < 1 ? 1 : 0);
    }

    /**
     * Predicts the THD+N of a resampled tone: the power of its gain error and of all its images.
     *
     * @param frequency a multiple of the Nyquist frequency
     * @return that power in decibels relative to the tone's, so negative for any useful filter
     */
    public double totalErrorDb(double frequency) {
        double[] power = {0};
        spectrum.forEachPhase(
                frequency,
                (real, imaginary, share) -> power[0] += share * ((real - 1) * (real - 1) + imaginary * imaginary));
        return decibels(Math.sqrt(power[0]));
    }

    /**
     * Finds the greatest error in a tone's phase delay, over all positions between two samples.
     *
     * @param frequency a multiple of the Nyquist frequency
     * @return the error in input samples
     */
    public double delayError(double frequency) {
        double tone = Math.max(frequency, MIN_DELAY_FREQUENCY);
        double[] worst = {0};
        spectrum.forEachPhase(
                tone, (real, imaginary, share) -> worst[0] = Math.max(worst[0], Math.abs(Math.atan2(imaginary, real))));
        return worst[0] / (Math.PI * tone);
    }

    /** Never infinite: below -400 dB there is only rounding. */
    private static double decibels(double amplitude) {
        return 20 * Math.log10(Math.max(amplitude, 1e-20));
    }
}
