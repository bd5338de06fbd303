package dev.varispeed.restore.wow.model;

import dev.varispeed.restore.signal.Fft;
import java.util.Arrays;
import java.util.List;

/**
 * Series of evenly spaced, weighted values, each of which is the speed error through some linear filter, plus noise.
 * Periodic wow is found and fitted in these, whatever they were measured from.
 */
public final class Observations {
    /** What the series show of a cosine of one cent. */
    @FunctionalInterface
    public interface Response {
        /** The real and imaginary parts of one series' gain at a rate. */
        double[] at(int series, double hertz);
    }

    /** Values a second. */
    final double rate;

    final double[][] weights;
    final double[][] values;
    final Response response;

    /** The arrays are not copied. */
    public Observations(double rate, double[][] weights, double[][] values, Response response) {
        this.rate = rate;
        this.weights = weights;
        this.values = values;
        this.response = response;
    }

    /** Values in a series. */
    public int length() {
        return weights[0].length;
    }

    public double seconds() {
        return length() / rate;
    }

    /** A copy with a multiple of what some sinusoids would show added to it. */
    public Observations plus(List<Sinusoid> sinusoids, double times) {
        double[][] sums = new double[values.length][];
        for (int series = 0; series < sums.length; series++) {
            sums[series] = values[series].clone();
            for (Sinusoid sinusoid : sinusoids) {
                double[] gain = response.at(series, sinusoid.hertz());
                sinusoid.addTo(sums[series], rate, times * gain[0], times * gain[1]);
            }
        }
        return new Observations(rate, weights, sums, response);
    }

    /** A copy with its values scaled. */
    public Observations times(double factor) {
        double[][] scaled = new double[values.length][];
        Arrays.setAll(
                scaled,
                series -> Arrays.stream(values[series])
                        .map(value -> factor * value)
                        .toArray());
        return new Observations(rate, weights, scaled, response);
    }

    /** The multiple of the step from some sinusoids to others that fits the values best. */
    public double multipleOfStep(List<Sinusoid> from, List<Sinusoid> to) {
        double[][] shown = times(0).plus(to, 1).plus(from, -1).values;
        double product = 0;
        double square = Double.MIN_NORMAL;
        for (int series = 0; series < shown.length; series++) {
            for (int i = 0; i < length(); i++) {
                product += weights[series][i] * shown[series][i] * values[series][i];
                square += weights[series][i] * shown[series][i] * shown[series][i];
            }
        }
        return product / square;
    }

    /**
     * At each rate of a transform, how much a steady sinusoid lowers the weighted squared error of some of the values. It
     * takes cosine and sine to be known equally well, which holds over more than a few cycles.
     */
    public double[] explainedSpectrum(int from, int to, Fft fft, double highHz) {
        int bins = Math.min(fft.size() / 2, (int) (highHz / rate * fft.size())) + 1;
        double[] sums = new double[2 * bins];
        double[] information = new double[bins];
        for (int series = 0; series < values.length; series++) {
            double[] block = new double[fft.size() + 2];
            double total = 0;
            for (int i = from; i < to; i++) {
                block[i - from] = weights[series][i] * values[series][i];
                total += weights[series][i];
            }
            fft.forwardReal(block);
            for (int bin = 1; bin < bins; bin++) {
                double[] gain = response.at(series, bin * rate / fft.size());
                sums[2 * bin] += gain[0] * block[2 * bin] + gain[1] * block[2 * bin + 1];
                sums[2 * bin + 1] += gain[0] * block[2 * bin + 1] - gain[1] * block[2 * bin];
                information[bin] += total / 2 * (gain[0] * gain[0] + gain[1] * gain[1]);
            }
        }
        double[] explained = new double[bins];
        Arrays.setAll(explained, bin -> Fft.power(sums, bin) / (information[bin] + Double.MIN_NORMAL));
        return explained;
    }
}
