package dev.varispeed.restore.signal;

import java.util.function.DoubleUnaryOperator;

/** Filters without delay for evenly spaced values, such as a speed curve. Frequencies are in cycles per value. */
public final class Series {
    /** Cents in a unit of the natural logarithm of a ratio. */
    public static final double CENTS_PER_NEPER = 1200 / Math.log(2);

    private Series() {}

    /** Rises smoothly from 0, where x is {@code from}, to 1, where it is {@code to}. Either may be the greater. */
    public static double ramp(double x, double from, double to) {
        return 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, (x - from) / (to - from))));
    }

    /** For each value, the mean of those within {@code reach} places of it. */
    public static double[] runningMean(double[] values, int reach) {
        double[] means = new double[values.length];
        double sum = 0;
        for (int i = 0, from = 0, to = 0; i < values.length; i++) {
            while (to < Math.min(values.length, i + reach + 1)) {
                sum += values[to++];
            }
            while (from < i - reach) {
                sum -= values[from++];
            }
            means[i] = sum / (to - from);
        }
        return means;
    }

    /** The value at a fractional place: linear between values, and held outside them. */
    public static double at(double[] values, double place) {
        double inside = Math.max(0, Math.min(values.length - 1, place));
        int below = (int) inside;
        return inside == below ? values[below] : values[below] + (inside - below) * (values[below + 1] - values[below]);
    }

    /** The value at any place of a series that is mirrored at both ends. */
    public static double mirrored(double[] values, int place) {
        if (place >= 0 && place < values.length) {
            return values[place];
        }
        int folded = Math.floorMod(place, 2 * values.length);
        return values[Math.min(folded, 2 * values.length - 1 - folded)];
    }

    /**
     * A value raised so that straight lines to those {@code step} places either side keep the area under a smooth curve.
     * Lines through the values themselves would cut its corners.
     */
    public static double corner(double[] values, int place, int step) {
        double bend = mirrored(values, place - step) - 2 * values[place] + mirrored(values, place + step);
        return values[place] - bend / 12;
    }

    /** Keeps all up to {@code pass} and nothing from {@code stop}. */
    public static double[] lowPass(double[] values, double pass, double stop) {
        return shape(values, (int) (4 / (stop - pass)), cycles -> ramp(cycles, stop, pass));
    }

    /** The same curve with {@code factor} values for each, flat up to 0.3 cycles per original value. */
    public static double[] oversample(double[] values, int factor) {
        double[] taps = Windows.lowPass(0.5 / factor, 0.4 / factor, 90);
        int half = taps.length / 2;
        double[] dense = new double[values.length * factor];
        for (int i = 0; i < dense.length; i++) {
            for (int tap = (i + half) % factor; tap < taps.length; tap += factor) {
                dense[i] += factor * taps[tap] * mirrored(values, (i + half - tap) / factor);
            }
        }
        return dense;
    }

    /** Applies a gain that depends on frequency, looking {@code reach} places either way. The ends are mirrored. */
    public static double[] shape(double[] values, int reach, DoubleUnaryOperator gain) {
        Fft fft = new Fft(Fft.sizeFor(Math.max(1024, 4 * reach)));
        int size = fft.size();
        double[] response = new double[size + 2];
        for (int bin = 0; bin <= size / 2; bin++) {
            response[2 * bin] = gain.applyAsDouble((double) bin / size);
        }
        fft.inverseReal(response);
        for (int i = 0; i < size; i++) {
            response[i] *= ramp(Math.min(i, size - i), reach, reach / 2.0);
        }
        fft.forwardReal(response);
        // Cutting the filter short must not change what it does to a constant, which may dwarf all else.
        double constantGain = gain.applyAsDouble(0);
        double mean = Sums.mean(values);

        double[] shaped = new double[values.length];
        double[] block = new double[size + 2];
        int step = size - 2 * reach;
        for (int start = 0; start < values.length; start += step) {
            for (int i = 0; i < size; i++) {
                block[i] = mirrored(values, start - reach + i) - mean;
            }
            fft.forwardReal(block);
            for (int i = 0; i < block.length; i++) {
                block[i] *= response[i & ~1];
            }
            fft.inverseReal(block);
            for (int i = 0; i < step && start + i < values.length; i++) {
                shaped[start + i] = block[reach + i] + constantGain * mean;
            }
        }
        return shaped;
    }

    /**
     * The mean power in each bin of half-overlapped Hann frames (Welch's method), scaled so that the bins sum to the
     * variance. A series shorter than {@code length} is one frame. There are {@code fft.size() / 2 + 1} bins.
     */
    public static double[] powerSpectrum(double[] values, int length, Fft fft) {
        double[] window = Windows.hann(Math.min(length, values.length));
        double[] power = new double[fft.size() / 2 + 1];
        int spare = values.length - window.length;
        int frames = 1 + (int) Math.ceil(2.0 * spare / Math.max(1, window.length));
        double energy = Math.max(Double.MIN_NORMAL, Sums.dot(window, window, 0));
        for (int frame = 0; frame < frames; frame++) {
            int start = (int) ((long) spare * frame / Math.max(1, frames - 1));
            double mean = Sums.dot(window, values, start) * 2 / Math.max(1, window.length);
            double[] block = new double[fft.size() + 2];
            for (int i = 0; i < window.length; i++) {
                block[i] = window[i] * (values[start + i] - mean);
            }
            fft.forwardReal(block);
            for (int bin = 0; bin < power.length; bin++) {
                power[bin] += 2 * Fft.power(block, bin) / energy / fft.size() / frames;
            }
        }
        return power;
    }
}
