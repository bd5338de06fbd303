package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.signal.Fft;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The fixed filter between the reference and the input: microphones, tape heads, the early part of a room. With it
 * known, the phase that is left in a window measures the map's error, whichever notes the window happens to hold.
 */
final class PhaseLagMeter {
    /** Frequencies fall into two interleaved groups, so that each can check what the other measures. */
    static final int GROUPS = 2;

    private static final int MAX_WINDOWS = 2000;

    /** Windows this long need not overlap once there are so many: the filter is then known better than any lag. */
    private static final int LONG_WINDOW = 4096;

    private static final int ENOUGH_LONG_WINDOWS = 120;

    private static final int NOISE_BINS = 4;

    /** No bin is trusted beyond this ratio of noise to signal, or one pure tone would outvote all the rest. */
    private static final double MODEL_ERROR = 3e-3;

    /** Summed over a window, the ratio of signal to noise that two unrelated hisses seldom reach. */
    private static final double MIN_EVIDENCE = 25;

    /** A window's error in samples, and the inverse of its variance, by group. */
    static final class Errors {
        final double[] samples = new double[GROUPS];
        final double[] weights = new double[GROUPS];

        double weight() {
            return weights[0] + weights[1];
        }

        double mean() {
            return weight() > 0 ? (samples[0] * weights[0] + samples[1] * weights[1]) / weight() : 0;
        }
    }

    /** How far the true positions lie past the maps', over all windows, and the sign of the match there. */
    record Centre(double samples, int polarity) {}

    private final CrossSpectra spectra;
    private final double[] response;
    private final double[] phases;
    private final double[] predicted;
    private final double[] residualBefore;
    private final int[] groups;

    /** Estimates the filter from windows spread over the segments. */
    PhaseLagMeter(CrossSpectra spectra, List<MapSegment> segments) throws IOException {
        this.spectra = spectra;
        predicted = new double[spectra.size() + 2];
        residualBefore = new double[spectra.endBin + 1];
        groups = new int[spectra.endBin];
        // Stripes of about 130 Hz, wider than the main lobe of any window used.
        Arrays.setAll(groups, bin -> bin * 90 / spectra.size() % GROUPS);
        TransferFunction estimate = new TransferFunction(spectra);
        double total = segments.stream()
                .mapToDouble(segment -> segment.span().length())
                .sum();
        double sparse = spectra.size() < LONG_WINDOW ? 0 : Math.min(1.5 * spectra.size(), total / ENOUGH_LONG_WINDOWS);
        int hop = (int) Math.max(Math.max(spectra.size() / 2.0, sparse), total / MAX_WINDOWS);
        for (MapSegment segment : segments) {
            spectra.forEach(segment.map(), segment.span(), hop, estimate::add);
        }
        response = estimate.gains();
        phases = estimate.phases();
    }

    /** The peak of the mean phases' correlation, within a few samples of zero. */
    Centre centre() {
        double best = 0;
        for (double step = 0.25, reach = 24; step > 1e-4; step /= 4, reach = 4) {
            double around = best;
            double highest = 0;
            for (double i = -reach; i <= reach; i++) {
                double value = Math.abs(correlationAt(around + i * step));
                if (value > highest) {
                    highest = value;
                    best = around + i * step;
                }
            }
        }
        return new Centre(best, correlationAt(best) < 0 ? -1 : 1);
    }

    /**
     * One Gauss-Newton step for the window that is loaded, each bin weighted by the misfit around it.
     *
     * @param doubt samples by which the map may be off; frequencies at which that nears half a cycle count less
     */
    Errors measure(double doubt) {
        double[] input = spectra.input;
        predict();
        for (int bin = spectra.firstBin; bin < spectra.endBin; bin++) {
            double real = input[2 * bin] - predicted[2 * bin];
            double imaginary = input[2 * bin + 1] - predicted[2 * bin + 1];
            residualBefore[bin + 1] = residualBefore[bin] + real * real + imaginary * imaginary;
        }
        Errors errors = new Errors();
        double[] weights = errors.weights;
        double evidence = 0;
        for (int bin = spectra.firstBin; bin < spectra.endBin; bin++) {
            int from = Math.max(spectra.firstBin, bin - NOISE_BINS);
            int to = Math.min(spectra.endBin, bin + NOISE_BINS + 1);
            double power = Fft.power(predicted, bin);
            double noise = (residualBefore[to] - residualBefore[from]) / (to - from) + MODEL_ERROR * power;
            if (noise > 0) {
                evidence += power / noise;
                double frequency = spectra.frequency(bin);
                double lead = input[2 * bin + 1] * predicted[2 * bin] - input[2 * bin] * predicted[2 * bin + 1];
                double turn = frequency * doubt;
                double trust = frequency / (noise * (1 + turn * turn * turn * turn));
                errors.samples[groups[bin]] += trust * lead;
                weights[groups[bin]] += trust * frequency * power;
            }
        }
        if (evidence < MIN_EVIDENCE) {
            return new Errors();
        }
        for (int group = 0; group < GROUPS; group++) {
            errors.samples[group] = weights[group] > 0 ? errors.samples[group] / weights[group] : 0;
        }
        return errors;
    }

    /** The reference through the filter, at the gain that fits this window: a recorder may ride its level, or mute. */
    private void predict() {
        double[] reference = spectra.reference;
        double fit = 0;
        double energy = Double.MIN_NORMAL;
        for (int re = 2 * spectra.firstBin; re < 2 * spectra.endBin; re += 2) {
            predicted[re] = response[re] * reference[re] - response[re + 1] * reference[re + 1];
            predicted[re + 1] = response[re] * reference[re + 1] + response[re + 1] * reference[re];
            fit += predicted[re] * spectra.input[re] + predicted[re + 1] * spectra.input[re + 1];
            energy += Fft.power(predicted, re / 2);
        }
        double gain = Math.max(0, Math.min(4, fit / energy));
        for (int i = 0; i < predicted.length; i++) {
            predicted[i] *= gain;
        }
    }

    private double correlationAt(double lag) {
        double sum = 0;
        for (int bin = spectra.firstBin; bin < spectra.endBin; bin++) {
            double angle = spectra.frequency(bin) * lag;
            sum += Math.sqrt(Fft.power(phases, bin))
                    * (phases[2 * bin] * Math.cos(angle) - phases[2 * bin + 1] * Math.sin(angle));
        }
        return sum;
    }
}
