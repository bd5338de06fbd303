package dev.varispeed.design;

import dev.varispeed.design.kernel.Phasor;
import dev.varispeed.design.kernel.WindowMethod;
import java.util.Arrays;

/**
 * Blok's frequency-sampling delay filter, whose delay and bandwidth may both change at every read with no redesign. A
 * sliding DFT follows the last samples, and a read weights and rotates its bins. The kernel is a periodic sinc under a
 * raised-cosine window that moves with the delay. Not safe for several threads.
 *
 * <pre>{@code
 * SlidingDftFilter filter = new SlidingDftFilter(128, 80);
 * for (int i = 0; i < samples.length; i++) {
 *     filter.write(samples[i]);
 *     samples[i] = filter.read(63.25, 0.8);
 * }
 * }</pre>
 */
public final class SlidingDftFilter {
    private final int taps;
    private final double transitionWidth;
    private final double[] history;
    private final double[] cosines;
    private final double[] sines;

    /** The running sum of the window's two-sided spectrum, which is the shape of the transition. */
    private final double[] transition;

    /** Real and imaginary bins, in the phase of the ring's start, so that no feedback rotates them. */
    private double[][] bins;

    /** The bins of the samples since the ring last wrapped. They replace the others then, so no rounding builds up. */
    private double[][] restartedBins;

    private int next;

    /**
     * Makes a filter whose history is silence.
     *
     * @param taps how many samples it spans, 4 to 4,096
     * @param attenuationDb how far down its stopband is, 20 to 200; more widens the transition
     * @throws IllegalArgumentException if an argument is out of range, or the attenuation needs more taps
     */
    public SlidingDftFilter(int taps, double attenuationDb) {
        Require.within("taps", taps, 4, 4096);
        Require.attenuation(attenuationDb);
        this.taps = taps;
        history = new double[taps];
        cosines = new double[taps];
        sines = new double[taps];
        Arrays.setAll(cosines, n -> Math.cos(2 * Math.PI * n / taps));
        Arrays.setAll(sines, n -> Math.sin(2 * Math.PI * n / taps));
        bins = new double[2][taps / 2 + 1];
        restartedBins = new double[2][taps / 2 + 1];
        // Kaiser's formula for the window's shape falls short by a few decibels, the more so the deeper the stopband.
        double aimDb = 1.08 * attenuationDb + 6;
        double[] weights = WindowMethod.cosineWeights(aimDb);
        double transitionBins = 2 * WindowMethod.mainLobeBins(aimDb) + 1;
        transitionWidth = 2 * transitionBins / taps;
        transition = new double[2 * weights.length];
        for (int i = 1; i < transition.length; i++) {
            int k = Math.abs(i - weights.length);
            transition[i] = transition[i - 1] + weights[k] / (k == 0 ? 1 : 2);
        }
        if (transitionWidth > 1) {
            throw new IllegalArgumentException(
                    attenuationDb + " dB needs at least " + (int) Math.ceil(2 * transitionBins) + " taps, not " + taps);
        }
    }

    /** {@return the width of the transition, which is centred on the cutoff, as a share of the Nyquist frequency} */
    public double transitionWidth() {
        return transitionWidth;
    }

    /**
     * Takes the next sample.
     *
     * @param sample the sample; one that is not finite spoils the reads of the next two filter lengths at most
     */
    public void write(double sample) {
        double change = sample - history[next];
        history[next] = sample;
        for (int k = 0, twiddle = 0; k < bins[0].length; k++) {
            bins[0][k] += change * cosines[twiddle];
            bins[1][k] -= change * sines[twiddle];
            restartedBins[0][k] += sample * cosines[twiddle];
            restartedBins[1][k] -= sample * sines[twiddle];
            twiddle += twiddle + next < taps ? next : next - taps;
        }
        if (++next == taps) {
            next = 0;
            double[][] stale = bins;
            bins = restartedBins;
            restartedBins = stale;
            Arrays.fill(stale[0], 0);
            Arrays.fill(stale[1], 0);
        }
    }

    /**
     * Reads the low-passed signal at a time before the newest sample.
     *
     * @param delay in samples, within half a sample of {@code (taps - 1) / 2}
     * @param cutoff where the gain is one half, from half the transition's width to 1
     * @return the signal's value
     * @throws IllegalArgumentException if an argument is out of range
     */
    public double read(double delay, double cutoff) {
        Require.within("delay", delay, taps / 2.0 - 1, taps / 2.0);
        Require.within("cutoff", cutoff, transitionWidth() / 2, 1);
        double edge = cutoff * taps / 2;
        double angle = 2 * Math.PI * (next - 1 - delay) / taps;
        Phasor phasor = new Phasor(angle, angle);
        double sum = gain(0, edge) * bins[0][0] / 2;
        for (int k = 1; k < edge + (transition.length - 1) / 2.0; k++) {
            // Past Nyquist, the bins repeat as their mirror images.
            int bin = Math.min(k, taps - k);
            double value = bins[0][bin] * phasor.cos() - (bin == k ? bins[1][bin] : -bins[1][bin]) * phasor.sin();
            sum += gain(k, edge) * value;
            phasor.advance();
        }
        return 2 * sum / taps;
    }

    /** The window's spectrum, summed over the band between minus and plus the edge. */
    private double gain(int bin, double edge) {
        return sumUpTo(edge - bin) - sumUpTo(-edge - bin);
    }

    /** A cutoff between two bins blends their two filters. */
    private double sumUpTo(double offset) {
        double distance = Math.max(0, offset + (transition.length - 1) / 2.0);
        int whole = (int) distance;
        return whole >= transition.length - 1
                ? 1
                : transition[whole] + (distance - whole) * (transition[whole + 1] - transition[whole]);
    }
}
