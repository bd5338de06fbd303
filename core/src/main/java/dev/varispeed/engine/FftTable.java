package dev.varispeed.engine;

import static dev.varispeed.kernel.FftKernels.ROOT_VALUES;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.math.Fft;
import java.util.ArrayList;
import java.util.List;

/** A linear-phase filter's spectrum and the twiddles, in the order in which the FFT kernels meet them. */
final class FftTable<A> {
    /** Transforms shorter than this many filter lengths waste too much on overlap. */
    private static final double MIN_LENGTHS = 4.2;

    private static final int MIN_SIZE = 256;

    /** The input samples on each side of an output's place that it depends on. */
    final int reach;

    final int size;
    final int rows;
    final A roots;
    final A twiddles;

    /** One spectrum for each output to an input sample. */
    final List<A> responses = new ArrayList<>();

    FftTable(SampleKernels<A> kernels, Impulse impulse, int up) {
        reach = (int) Math.ceil(impulse.end());
        size = Fft.sizeFor(Math.max(MIN_SIZE, (int) (MIN_LENGTHS * 2 * reach)));
        int lanes = kernels.lanes();
        rows = size / lanes;
        Fft fft = new Fft(size);
        double[] rootValues = new double[ROOT_VALUES * rows / 4];
        for (int i = 0; i < rootValues.length; i += 2) {
            int power = i / ROOT_VALUES * (i % ROOT_VALUES / 2 + 1) * lanes % size;
            rootValues[i] = fft.rootReal(power);
            rootValues[i + 1] = fft.rootImaginary(power);
        }
        roots = kernels.arrays().of(rootValues);
        double[] twiddleValues = new double[2 * size];
        for (int i = 0; i < size; i++) {
            int row = i / lanes;
            twiddleValues[i + row * lanes] = fft.rootReal(row * (i % lanes));
            twiddleValues[i + (row + 1) * lanes] = fft.rootImaginary(row * (i % lanes));
        }
        twiddles = kernels.arrays().of(twiddleValues);
        for (int branch = 0; branch < up; branch++) {
            responses.add(kernels.arrays().of(spectrum(impulse, (double) branch / up, fft, lanes)));
        }
    }

    private double[] spectrum(Impulse impulse, double delay, Fft fft, int lanes) {
        double[] real = new double[size];
        double[] imaginary = new double[size];
        for (int tap = 0; tap <= 2 * reach; tap++) {
            real[tap] = impulse.at(tap - reach + delay) / size;
        }
        fft.transform(real, imaginary);
        double[] ordered = new double[2 * size];
        for (int i = 0; i < size; i++) {
            int row = i / lanes;
            int bin = row + rows * Fft.reverseBits(i % lanes, lanes);
            ordered[i + row * lanes] = real[bin];
            ordered[i + (row + 1) * lanes] = imaginary[bin];
        }
        return ordered;
    }
}
