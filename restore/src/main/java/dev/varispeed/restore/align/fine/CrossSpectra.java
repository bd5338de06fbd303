package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/** Short-time spectra of the input, and of the reference as a map lays it over the input. */
final class CrossSpectra {
    private static final int BATCH_SAMPLES = 1 << 15;
    private static final double LOWEST_HERTZ = 50;
    private static final double HIGHEST_HERTZ = 4800;

    /** Under this share of a window's strongest bin there may be nothing but leakage, which always matches. */
    private static final double LEAKAGE = 1e-7;

    /** The current window's spectra, interleaved. */
    final double[] input;

    final double[] reference;
    final int firstBin;
    final int endBin;

    private final RecordingPair pair;
    private final Fft fft;
    private final double[] window;
    private double[] inputSamples = {};
    private double[] referenceSamples = {};

    CrossSpectra(RecordingPair pair, int size) {
        this.pair = pair;
        fft = new Fft(size);
        window = Windows.hann(size);
        input = new double[size + 2];
        reference = new double[size + 2];
        firstBin = (int) Math.ceil(LOWEST_HERTZ * size / MonoCache.RATE);
        endBin = (int) (HIGHEST_HERTZ * size / MonoCache.RATE);
    }

    int size() {
        return window.length;
    }

    /** A bin's frequency in radians a sample. */
    double frequency(int bin) {
        return 2 * Math.PI * bin / window.length;
    }

    /** The windows that {@link #forEach} visits. */
    static int count(SampleSpan centres, int hop) {
        return centres.to() < centres.from() ? 0 : (int) (centres.length() / hop) + 1;
    }

    /** Loads each window in turn, a hop apart, and passes on the time of its centre. */
    void forEach(TimeMap map, SampleSpan centres, int hop, DoubleConsumer action) throws IOException {
        int count = count(centres, hop);
        int batch = hop > size() ? 1 : BATCH_SAMPLES / hop;
        for (int first = 0; first < count; first += batch) {
            int windows = Math.min(batch, count - first);
            long centre = Math.round(centres.from()) + (long) first * hop;
            if (inputSamples.length != (windows - 1) * hop + size()) {
                inputSamples = new double[(windows - 1) * hop + size()];
                referenceSamples = new double[inputSamples.length];
            }
            pair.input().read(centre - size() / 2, inputSamples);
            pair.readReference(map, centre - size() / 2, referenceSamples);
            for (int i = 0; i < windows; i++) {
                transform(inputSamples, i * hop, input);
                transform(referenceSamples, i * hop, reference);
                action.accept((double) (centre + (long) i * hop));
            }
        }
    }

    /** Adds the current cross-spectrum with every bin scaled to one: the phase transform of Knapp and Carter. */
    void addPhases(double[] sum) {
        double strongest = 0;
        for (int bin = 0; bin < endBin; bin++) {
            double product = Fft.power(input, bin) * Fft.power(reference, bin);
            strongest = product > strongest ? product : strongest;
        }
        double floor = LEAKAGE * LEAKAGE * strongest + Double.MIN_NORMAL;
        for (int re = 2 * firstBin; re < 2 * endBin; re += 2) {
            double real = reference[re] * input[re] + reference[re + 1] * input[re + 1];
            double imaginary = reference[re + 1] * input[re] - reference[re] * input[re + 1];
            double gain = 1 / Math.sqrt(real * real + imaginary * imaginary + floor);
            sum[re] += gain * real;
            sum[re + 1] += gain * imaginary;
        }
    }

    /** Uses up a cross-spectrum. Index {@code reach + d} tells of a true position d times the speed past the map's. */
    double[] correlation(double[] crossSpectrum, int reach) {
        fft.inverseReal(crossSpectrum);
        double[] values = new double[2 * reach + 1];
        System.arraycopy(crossSpectrum, size() - reach, values, 0, reach);
        System.arraycopy(crossSpectrum, 0, values, reach, reach + 1);
        return MatchScores.standardize(values, 1e-9);
    }

    private void transform(double[] samples, int offset, double[] spectrum) {
        for (int i = 0; i < window.length; i++) {
            spectrum[i] = window[i] * samples[offset + i];
        }
        fft.forwardReal(spectrum);
    }
}
