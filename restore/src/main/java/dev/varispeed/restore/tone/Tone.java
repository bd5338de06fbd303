package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.Denoiser;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.BitSet;

/** A demodulated tone. Sample i describes the time (i + 0.5) / rate. */
public final class Tone {
    /** The edges of the low-pass that keeps the band of wow. */
    private static final int WOW_PASS_HZ = 4;

    private static final int WOW_STOP_HZ = 8;

    private final double rate;
    private final double bandwidthHz;
    private final BitSet clear;
    private final double meanHz;
    private final double[] deviation;
    private final double[] noise;

    /** Takes over the arrays of frequencies and amplitudes. */
    Tone(double[] hertz, double[] amplitudes, BitSet clear, double rate, double bandwidthHz) {
        this.rate = rate;
        this.bandwidthHz = bandwidthHz;
        this.clear = clear;
        double mean = clear.stream().mapToDouble(i -> hertz[i]).average().orElseThrow();
        meanHz = mean;
        Arrays.setAll(hertz, i -> hertz[i] / mean - 1);
        GapInterpolator.bridge(hertz, clear, rate);
        // Each value is the mean over one sample's time, which dulls fast flutter by a sinc.
        deviation = Series.shape(
                hertz,
                (int) (8 * rate / bandwidthHz),
                cycles -> Series.ramp(cycles * rate, 1.5 * bandwidthHz, bandwidthHz)
                        * (cycles == 0 ? 1 : Math.PI * cycles / Math.sin(Math.PI * cycles)));
        // Noise moves the log amplitude as much as the phase, and wow does not, so this is a sample of noise alone.
        for (int i = 0; i < amplitudes.length; i++) {
            boolean known = clear.get(i) && clear.get(i + 1);
            amplitudes[i] = known ? Math.log(amplitudes[i + 1] / amplitudes[i]) * rate / (2 * Math.PI * mean) : 0;
        }
        noise = amplitudes;
    }

    /** Samples a second. */
    public double rate() {
        return rate;
    }

    /** The fastest modulation that was read in full. */
    public double bandwidthHz() {
        return bandwidthHz;
    }

    /** The mean frequency where the tone is clear. */
    public double meanHz() {
        return meanHz;
    }

    /** For how long the tone is clear. */
    public double clearSeconds() {
        return clear.cardinality() / rate;
    }

    /** The frequency's deviation as a share of its mean, with gaps bridged. The array is not copied. */
    public double[] deviation() {
        return deviation;
    }

    /** The deviation with as little of the noise as can be told from it. */
    public double[] cleanDeviation() {
        return new Denoiser().clean(deviation, noise);
    }

    /** The share of a cleaned deviation's power that is not noise, counting the noise in the band of wow. */
    public double shareAboveNoise(double[] cleaned) {
        double wow = Math.pow(Sums.rms(cleaned), 2);
        double left = Math.pow(Sums.rms(Series.lowPass(noise, WOW_PASS_HZ / rate, WOW_STOP_HZ / rate)), 2);
        return wow / (wow + left + Double.MIN_NORMAL);
    }

    /** The values of a series, as long as the deviation, at which the tone is clear. */
    public double[] whereClear(double[] series) {
        double[] values = new double[clear.cardinality()];
        for (int i = clear.nextSetBit(0), count = 0; i >= 0; i = clear.nextSetBit(i + 1)) {
            values[count++] = series[i];
        }
        return values;
    }

    /** The deviation from the first clear sample to the last. */
    public double[] deviationWithoutEnds() {
        return Arrays.copyOfRange(deviation, clear.nextSetBit(0), clear.length());
    }
}
