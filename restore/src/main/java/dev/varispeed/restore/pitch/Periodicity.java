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
final class Periodicity {
    private static final double PERIODS_IN_WINDOW = 3;
    private static final double WORST_APERIODICITY = 0.75;

    private final double rate;
    private final double minHertz;
    private final double maxHertz;
    private final int longestLag;
    private final Fft fft;
    private final double[] window;
    private final double[] windowSpectrum;
    private final double[] products;
    private final double[] energies;
    private final double[] difference;

    Periodicity(double rate, double minHertz, double maxHertz) {
        this.rate = rate;
        this.minHertz = minHertz;
        this.maxHertz = maxHertz;
        longestLag = (int) Math.ceil(rate / minHertz) + 1;
        window = Windows.hann(2 * (int) Math.ceil(PERIODS_IN_WINDOW * longestLag / 2));
        fft = new Fft(Fft.sizeFor(window.length + longestLag + 1));
        windowSpectrum = Arrays.copyOf(window, fft.size() + 2);
        fft.forwardReal(windowSpectrum);
        products = new double[fft.size() + 2];
        energies = new double[fft.size() + 2];
        difference = new double[longestLag + 2];
    }

    /** Samples in a frame; an even number. */
    int frameLength() {
        return window.length;
    }

    /** The dips of one frame, highest frequency first. */
    List<Candidate> candidates(double[] frame) {
        measureDifference(frame);
        List<Candidate> found = new ArrayList<>();
        double sum = 0;
        for (int lag = 1; lag <= longestLag; lag++) {
            sum += difference[lag];
            double before = difference[lag - 1];
            double after = difference[lag + 1];
            if (difference[lag] < before && difference[lag] <= after) {
                double shift = (before - after) / (2 * (before - 2 * difference[lag] + after));
                double depth = Math.max(0, difference[lag] - (before - after) * shift / 4);
                // YIN's cumulative mean rejects the ripples that ride on a slow wave.
                double aperiodicity = depth / Math.min(1, sum / lag);
                double hertz = rate / (lag + shift);
                if (aperiodicity < WORST_APERIODICITY && hertz >= minHertz && hertz <= maxHertz) {
                    found.add(new Candidate(hertz, aperiodicity));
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
