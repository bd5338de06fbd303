package dev.varispeed.design;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import java.util.Arrays;

/**
 * Conversion between two sample rates that both vary (Blok and Drózda, section 6). A rate is given for each sample, and
 * is 1 over the time from that sample to the next. Both signals start at time zero, and the input's last rate holds
 * beyond its end.
 *
 * <pre>{@code
 * double[] inputRates = new double[signal.length];
 * double[] outputRates = new double[signal.length];
 * Arrays.fill(inputRates, 48_000);
 * Arrays.setAll(outputRates, n -> 48_000 + 500 * Math.sin(n / 4000.0));
 * double[] wavering = VaryingRates.convert(signal, inputRates, outputRates, Quality.HIGH);
 * }</pre>
 */
public final class VaryingRates {
    /** Only the ratio of the rates counts, so these limits leave room for any unit. */
    private static final double MIN_RATE = 1e-9;

    private static final double MAX_RATE = 1e12;

    private VaryingRates() {}

    /**
     * Finds where each output sample falls.
     *
     * @param inputRates the rate at each input sample, 1e-9 to 1e12
     * @param outputRates the rate at each output sample, in the same unit and range
     * @return one position for each output rate, counted in input samples
     * @throws IllegalArgumentException if there is no input rate, or a rate is out of range
     */
    public static double[] positions(double[] inputRates, double[] outputRates) {
        return Arrays.copyOf(positionsAndEnd(inputRates, outputRates), outputRates.length);
    }

    private static double[] positionsAndEnd(double[] inputRates, double[] outputRates) {
        if (inputRates.length == 0) {
            throw new IllegalArgumentException("the input needs at least one rate");
        }
        Arrays.stream(inputRates).forEach(rate -> Require.within("input rate", rate, MIN_RATE, MAX_RATE));
        Arrays.stream(outputRates).forEach(rate -> Require.within("output rate", rate, MIN_RATE, MAX_RATE));
        double[] positions = new double[outputRates.length + 1];
        int input = 0;
        // Time is kept from the last input sample, and never from the start, so it loses no digits as it goes on.
        double seconds = 0;
        for (int output = 0; output < outputRates.length; output++) {
            seconds += 1 / outputRates[output];
            while (input < inputRates.length - 1 && seconds * inputRates[input] >= 1) {
                seconds -= 1 / inputRates[input++];
            }
            positions[output + 1] = input + seconds * inputRates[input];
        }
        return positions;
    }

    /**
     * Resamples a signal, with a cutoff that follows the lower rate.
     *
     * @param signal mono samples, one for each input rate
     * @param inputRates the rate at each input sample, 1e-9 to 1e12
     * @param outputRates the rate at each output sample, in the same unit and range
     * @param quality the resampler's quality
     * @return one sample for each output rate
     * @throws IllegalArgumentException if the signal and its rates differ in length, a rate is out of range, or the two
     *     rates are ever more than a factor of 256 apart
     */
    public static double[] convert(double[] signal, double[] inputRates, double[] outputRates, Quality quality) {
        if (signal.length != inputRates.length) {
            throw new IllegalArgumentException(signal.length + " samples but " + inputRates.length + " input rates");
        }
        if (signal.length == 0 || outputRates.length == 0) {
            return new double[outputRates.length];
        }
        double[] positions = positionsAndEnd(inputRates, outputRates);
        // Two rows for each output, at its start and its end, hold its speed constant in between.
        double[] times = new double[2 * outputRates.length];
        double[] speeds = new double[times.length];
        Arrays.setAll(times, row -> (row + 1) >> 1);
        Arrays.setAll(speeds, row -> positions[row / 2 + 1] - positions[row / 2]);
        Resampler resampler = Resampler.builder(1, 1)
                .quality(quality)
                .curve(SpeedCurve.of(times, speeds))
                .build();
        return Arrays.copyOf(resampler.processAll(signal), outputRates.length);
    }
}
