package dev.varispeed.restore.pitch;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * YIN's difference function (de Cheveigné and Kawahara, 2002) and its dips. Each pair of samples is weighted by the
 * window at both its ends, so that every lag describes the centre of the frame and a glide is not dated late.
 */
final class YinDifference {
    /** Of the lowest pitch. More resist noise better, but smear a glide. */
    private static final double PERIODS_IN_WINDOW = 3;

    /** A shallower dip is too much like noise to be a candidate. */
    private static final double MAX_APERIODICITY = 0.75;

    private final double rate;
    private final double minHertz;
    private final double maxHertz;
    private final int maxLag;
    private final Fft fft;
    private final double[] window;
    private final double[] windowSpectrum;
    private final double[] products;
    private final double[] energies;
    private final double[] difference;

    YinDifference(double rate, double minHertz, double maxHertz) {
        this.rate = rate;
        this.minHertz = minHertz;
        this.maxHertz = maxHertz;
        maxLag = (int) Math.ceil(rate / minHertz) + 1;
        window = Windows.hann(2 * (int) Math.ceil(PERIODS_IN_WINDOW * maxLag / 2));
        fft = new Fft(Fft.sizeFor(window.length + maxLag + 1));
        windowSpectrum = Arrays.copyOf(window, fft.size() + 2);
        fft.forwardReal(windowSpectrum);
        products = new double[fft.size() + 2];
        energies = new double[fft.size() + 2];
        difference = new double[maxLag + 2];
    }

    /** Samples in a frame; an even number. */
    int frameLength() {
        return window.length;
    }

    /** The dips of one frame, highest frequency first. */
    List<PitchCandidate> candidates(double[] frame) {
        measureDifference(frame);
        List<PitchCandidate> found = new ArrayList<>();
        double sum = 0;
        for (int lag = 1; lag <= maxLag; lag++) {
            sum += difference[lag];
            double before = difference[lag - 1];
            double after = difference[lag + 1];
            if (difference[lag] < before && difference[lag] <= after) {
                double shift = (before - after) / (2 * (before - 2 * difference[lag] + after));
                double depth = Math.max(0, difference[lag] - (before - after) * shift / 4);
                // YIN's cumulative mean rejects the ripples that ride on a slow wave.
                double aperiodicity = depth / Math.min(1, sum / lag);
                double hertz = rate / (lag + shift);
                if (aperiodicity < MAX_APERIODICITY && hertz >= minHertz && hertz <= maxHertz) {
                    found.add(new PitchCandidate(hertz, aperiodicity));
                }
            }
        }
        return found;
    }

    private void measureDifference(double[] frame) {
        Arrays.fill(products, 0);
        Arrays.fill(energies, 0);
        for (int i = 0; i < window.length; i++) {
            products[i] = window[i] * frame[i];
            energies[i] = products[i] * frame[i];
        }
        fft.forwardReal(products);
        fft.forwardReal(energies);
        for (int re = 0; re < products.length; re += 2) {
            products[re] = Fft.power(products, re / 2);
            energies[re] = energies[re] * windowSpectrum[re] + energies[re + 1] * windowSpectrum[re + 1];
            products[re + 1] = 0;
            energies[re + 1] = 0;
        }
        fft.inverseReal(products);
        fft.inverseReal(energies);
        for (int lag = 0; lag < difference.length; lag++) {
            difference[lag] = energies[lag] > 0 ? 1 - products[lag] / energies[lag] : 1;
        }
    }
}
