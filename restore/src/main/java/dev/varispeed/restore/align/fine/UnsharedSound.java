package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Sums;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much of each recording's prominent sound the other lacks. Noise, echo or a second source add to one side only.
 * Where both sides have much, the two may be different bars over the same backing.
 *
 * @param reference the share of the reference's spectral peaks, by amplitude, that are far weaker in the input
 * @param input the same the other way round
 */
public record UnsharedSound(double reference, double input) {
    private static final int WINDOW = 2048;
    private static final int MAX_WINDOWS = 400;
    private static final int MEDIAN_CELLS = 3000;

    /** The two are levelled in each of these bands, since microphones differ. In bins of 5.9 Hz. */
    private static final int[] EDGES = {16, 50, 100, 180, 300, 500, 800};

    /** A peak has this many times the median power of its band, which noise has in one cell in a thousand. */
    private static final double PROMINENCE = 10;

    /** A room's nulls seldom take this much power from three bins at once. */
    private static final double ABSENCE = 10;

    /** True matches in simulated rooms stayed under these, and most matches of a backing alone were far over. */
    private static final double MAX_REFERENCE_SHARE = 0.05;

    private static final double MAX_INPUT_SHARE = 0.04;

    /** Compares the two along a segment's map. */
    public static UnsharedSound of(RecordingPair pair, MapSegment segment) throws IOException {
        SampleSpan span = pair.overlap(segment.map(), segment.span());
        SampleSpan centres = new SampleSpan(span.from() + WINDOW / 2.0, span.to() - WINDOW / 2.0);
        CrossSpectra spectra = new CrossSpectra(pair, WINDOW);
        List<double[]> reference = new ArrayList<>();
        List<double[]> input = new ArrayList<>();
        spectra.forEach(segment.map(), centres, (int) Math.max(WINDOW / 2.0, span.length() / MAX_WINDOWS), time -> {
            reference.add(power(spectra.reference, spectra.endBin));
            input.add(power(spectra.input, spectra.endBin));
        });
        return new UnsharedSound(missing(reference, input), missing(input, reference));
    }

    /** Whether the input lacks more of the reference's sound than a room explains. */
    public boolean inputLacksMuch() {
        return reference > MAX_REFERENCE_SHARE;
    }

    /** The same the other way round. */
    public boolean referenceLacksMuch() {
        return input > MAX_INPUT_SHARE;
    }

    /** The share of one spectrogram's peaks that another lacks. */
    private static double missing(List<double[]> own, List<double[]> other) {
        double missed = 0;
        double all = Double.MIN_NORMAL;
        for (int band = 0; band + 1 < EDGES.length; band++) {
            double[] ownCells = cells(own, band);
            double[] otherCells = cells(other, band);
            double floor = PROMINENCE * median(ownCells);
            double gain = gain(ownCells, otherCells, floor);
            for (int window = 0; window < own.size(); window++) {
                double[] heard = other.get(window);
                for (int bin = EDGES[band]; bin < EDGES[band + 1]; bin++) {
                    double power = own.get(window)[bin];
                    if (power > floor) {
                        double found = Math.max(heard[bin], Math.max(heard[bin - 1], heard[bin + 1]));
                        all += Math.sqrt(power * bin);
                        missed += ABSENCE * found < gain * power ? Math.sqrt(power * bin) : 0;
                    }
                }
            }
        }
        return missed / all;
    }

    /** A loud second source would inflate the ratio of powers, so the ratio at the peaks themselves caps it. */
    private static double gain(double[] own, double[] other, double floor) {
        double[] ratios = IntStream.range(0, own.length)
                .filter(i -> own[i] > floor)
                .mapToDouble(i -> other[i] / own[i])
                .toArray();
        return Math.min(peakPower(other) / (peakPower(own) + Double.MIN_NORMAL), Medians.quantile(ratios, 0.75));
    }

    /** The mean power less that of steady noise, whose mean is its median over ln 2. */
    private static double peakPower(double[] cells) {
        return Math.max(0, Sums.mean(cells) - median(cells) / Math.log(2));
    }

    /** From a sample of the cells, since sorting them all would take longer than their transforms did. */
    private static double median(double[] cells) {
        int stride = cells.length / MEDIAN_CELLS | 1;
        double[] sample = new double[cells.length / stride];
        Arrays.setAll(sample, i -> cells[i * stride]);
        return Medians.median(sample);
    }

    private static double[] cells(List<double[]> spectrogram, int band) {
        return spectrogram.stream()
                .flatMapToDouble(window -> Arrays.stream(window, EDGES[band], EDGES[band + 1]))
                .toArray();
    }

    private static double[] power(double[] spectrum, int bins) {
        double[] power = new double[bins];
        Arrays.setAll(power, bin -> Fft.power(spectrum, bin));
        return power;
    }
}
