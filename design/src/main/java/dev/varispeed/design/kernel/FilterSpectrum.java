package dev.varispeed.design.kernel;

import dev.varispeed.Filter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A filter's continuous frequency response in closed form (thesis, section 5.2): for each power of x, the response of
 * that power's subfilter times its moment. The filter need not be symmetric.
 */
public final class FilterSpectrum {
    /** The highest peaks of a scan, which are then located exactly. */
    private static final int REFINED_PEAKS = 48;

    /** Complex values in a scan's transforms: 128 MB. */
    private static final int MAX_SCAN_VALUES = 1 << 23;

    /** A scanned peak below this share of the highest cannot turn out to be the highest. */
    private static final double MIN_PEAK_SHARE = 0.8;

    /** Lobes crowd against a band's edges, closer than the scan's bins, so this many points probe the outer bins. */
    private static final int EDGE_POINTS = 64;

    private static final int EDGE_BINS = 16;

    /** Before rounding down to a power of two. */
    private static final int SCAN_BINS_PER_LOBE = 16;

    private record Peak(double frequency, double height) {}

    private final double[][] segments;
    private final int segmentsPerSample;
    private final int order;
    private @Nullable Scan cachedScan;

    /** Folds the filter's FIR into its kernel. */
    public FilterSpectrum(Filter filter) {
        Filter flat = Polynomials.flatten(filter);
        segments = flat.segments();
        segmentsPerSample = flat.segmentsPerSample();
        order = flat.order();
    }

    /** The frequency past which the response only decays. */
    public double highestFrequency() {
        return Moments.decayFrequency(order) * segmentsPerSample;
    }

    /** The real and imaginary part of the response. */
    public double[] at(double frequency) {
        double angle = Math.PI * frequency / segmentsPerSample;
        double[][] subfilters = subfilters(0, 1, angle);
        return combine(subfilters[0], subfilters[1], angle);
    }

    /** The distance of the response from a real target. */
    public double errorAt(double frequency, double target) {
        double[] response = at(frequency);
        return Math.hypot(response[0] - target, response[1]);
    }

    /** For each power, the real and imaginary response of its coefficients in every stride-th segment. */
    private double[][] subfilters(int first, int stride, double angle) {
        double[][] sums = new double[2][order + 1];
        Phasor phasor = new Phasor(-angle * (first - (segments.length - 1) / 2.0), -angle * stride);
        for (int j = first; j < segments.length; j += stride) {
            for (int m = 0; m <= order; m++) {
                sums[0][m] += segments[j][m] * phasor.cos();
                sums[1][m] += segments[j][m] * phasor.sin();
            }
            phasor.advance();
        }
        return sums;
    }

    private double[] combine(double[] real, double[] imaginary, double angle) {
        double[] moments = Moments.of(angle / 2, order);
        double[] response = new double[2];
        double scale = 1.0 / segmentsPerSample;
        for (int m = 0; m <= order; m++, scale /= 2) {
            response[0] += scale * moments[m] * (m % 2 == 0 ? real[m] : imaginary[m]);
            response[1] += scale * moments[m] * (m % 2 == 0 ? imaginary[m] : -real[m]);
        }
        return response;
    }

    /** Receives a tone's complex gain at one fractional position, and that position's share of all. */
    public interface PhaseConsumer {
        void accept(double real, double imaginary, double share);
    }

    /** Visits the gain that a tone meets at positions between two samples; 1 everywhere would be perfect. */
    public void forEachPhase(double frequency, PhaseConsumer consumer) {
        double angle = Math.PI * frequency / segmentsPerSample;
        double[][] rule = Quadrature.gaussLegendre(order + 3 + 16 / segmentsPerSample);
        for (int phase = 0; phase < segmentsPerSample; phase++) {
            double[][] sums = subfilters(phase, segmentsPerSample, angle);
            for (int i = 0; i < rule[0].length; i++) {
                double x = rule[0][i];
                double real = Polynomials.valueAt(sums[0], x);
                double imaginary = Polynomials.valueAt(sums[1], x);
                double cos = Math.cos(angle * x);
                double sin = Math.sin(angle * x);
                consumer.accept(
                        real * cos + imaginary * sin, imaginary * cos - real * sin, rule[1][i] / segmentsPerSample);
            }
        }
    }

    /** The root of the squared distance from a target, integrated over radians per input sample. */
    public double squareError(double from, double to, double target) {
        // Eight nodes to a panel, and a panel is no wider than a period of the squared error.
        double[][] rule = Quadrature.gaussLegendre(8);
        int panels = (int) Math.ceil((to - from) * segments.length / segmentsPerSample) + 8;
        double width = (to - from) / panels;
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            for (int i = 0; i < rule[0].length; i++) {
                sum += rule[1][i] * Math.pow(errorAt(from + (panel + 0.5 + rule[0][i]) * width, target), 2);
            }
        }
        return Math.sqrt(sum * width * Math.PI);
    }

    /** Evenly spaced frequencies up to a limit, several to a lobe, and the distance from a target at each. */
    public double[][] sweep(double to, double target) {
        Scan scan = scan();
        double[][] sweep = new double[2][(int) (to / scan.step) + 1];
        Arrays.setAll(sweep[0], bin -> bin * scan.step);
        Arrays.setAll(sweep[1], bin -> scan.errorAt(bin, target));
        return sweep;
    }

    /** The greatest distance from a target between two frequencies. */
    public double peakError(double from, double to, double target) {
        return peakError(from, to, target, frequency -> true);
    }

    /** The greatest distance from a target at those frequencies in a range that count. */
    public double peakError(double from, double to, double target, DoublePredicate counts) {
        double step = scan().step;
        double highest = edgeError(from, to, target, counts);
        for (Peak peak : scannedPeaks(from, to, target, counts)) {
            double top = peak.frequency;
            double height = errorAt(top, target);
            // Seven halvings of the span locate the top to a hundredth of a bin.
            for (double span = step / 2; span > step / 200; span /= 2) {
                for (double near : new double[] {top - span, top + span}) {
                    double error = near >= from && near <= to && counts.test(near) ? errorAt(near, target) : 0;
                    top = error > height ? near : top;
                    height = Math.max(height, error);
                }
            }
            highest = Math.max(highest, height);
        }
        return highest;
    }

    /** The peaks of the scan that may be the highest. */
    private PriorityQueue<Peak> scannedPeaks(double from, double to, double target, DoublePredicate counts) {
        Scan scan = scan();
        PriorityQueue<Peak> peaks = new PriorityQueue<>(Comparator.comparingDouble(Peak::height));
        double before = 0;
        double last = 0;
        for (long bin = (long) Math.ceil(from / scan.step); (bin - 1) * scan.step <= to; bin++) {
            double frequency = bin * scan.step;
            double error = frequency <= to && counts.test(frequency) ? scan.errorAt(bin, target) : 0;
            if (last > before && last >= error) {
                // A parabola's top ranks the lobes fairly, wherever the bins fall on them.
                double rise =
                        before > 0 && error > 0 ? Math.pow(before - error, 2) / (8 * (2 * last - before - error)) : 0;
                peaks.add(new Peak(frequency - scan.step, last + rise));
                if (peaks.size() > REFINED_PEAKS) {
                    peaks.remove();
                }
            }
            before = last;
            last = error;
        }
        double minHeight =
                MIN_PEAK_SHARE * peaks.stream().mapToDouble(Peak::height).max().orElse(0);
        peaks.removeIf(peak -> peak.height < minHeight);
        return peaks;
    }

    /** The greatest error near the two ends of a range. */
    private double edgeError(double from, double to, double target, DoublePredicate counts) {
        double reach = Math.min(to - from, EDGE_BINS * scan().step);
        double highest = 0;
        for (int i = 0; i <= EDGE_POINTS; i++) {
            double inset = reach * Math.pow((double) i / EDGE_POINTS, 2);
            for (double frequency : new double[] {from + inset, to - inset}) {
                highest = Math.max(highest, counts.test(frequency) ? errorAt(frequency, target) : 0);
            }
        }
        return highest;
    }

    private synchronized Scan scan() {
        if (cachedScan == null) {
            cachedScan = new Scan();
        }
        return cachedScan;
    }

    /** The subfilters' responses by FFT. They repeat, so one period serves every frequency. */
    private final class Scan {
        private final int size;
        private final double step;
        private final double[][] transforms = new double[order + 1][];

        Scan() {
            int wanted = Math.min(
                    Math.max(SCAN_BINS_PER_LOBE * segments.length, 256 * segmentsPerSample),
                    MAX_SCAN_VALUES / (order + 1));
            size = Integer.highestOneBit(wanted);
            step = 2.0 * segmentsPerSample / size;
            DoubleFFT_1D fft = new DoubleFFT_1D(size);
            for (int m = 0; m <= order; m++) {
                transforms[m] = new double[2 * size];
                for (int j = 0; j < segments.length; j++) {
                    transforms[m][2 * j] = segments[j][m];
                }
                fft.complexForward(transforms[m]);
            }
        }

        double errorAt(long bin, double target) {
            double[] real = new double[order + 1];
            double[] imaginary = new double[order + 1];
            for (int m = 0; m <= order; m++) {
                real[m] = transforms[m][2 * (int) (bin % size)];
                imaginary[m] = transforms[m][2 * (int) (bin % size) + 1];
            }
            double angle = 2 * Math.PI * bin / size;
            double[] response = combine(real, imaginary, angle);
            if (target != 0) {
                // The FFT counts time from the first segment, so the target is delayed to match.
                double delay = angle * (segments.length - 1) / 2;
                response[0] -= target * Math.cos(delay);
                response[1] += target * Math.sin(delay);
            }
            return Math.sqrt(response[0] * response[0] + response[1] * response[1]);
        }
    }
}
