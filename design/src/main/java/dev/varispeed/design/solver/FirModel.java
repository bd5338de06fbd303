package dev.varispeed.design.solver;

import dev.varispeed.design.kernel.Phasor;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A symmetric oversampling FIR before a fixed kernel. The unknowns are the taps from the middle on.
 *
 * @param kernel the kernel's gain, over multiples of the input's Nyquist frequency
 * @param kernelLength the kernel's width in input samples
 */
public record FirModel(int taps, int factor, DoubleUnaryOperator kernel, double kernelLength, double highestFrequency)
        implements ResponseModel {
    /** The FIR on its own, as a conventional design sees it. */
    public static FirModel alone(int taps, int factor) {
        return new FirModel(taps, factor, frequency -> 1, 0, factor);
    }

    @Override
    public int size() {
        return (taps + 1) / 2;
    }

    @Override
    public void basisAt(double frequency, double[] basis) {
        double angle = Math.PI * frequency / factor;
        double gain = 2 * kernel.applyAsDouble(frequency) / factor;
        Phasor phasor = new Phasor(taps % 2 == 1 ? 0 : angle / 2, angle);
        for (int n = 0; n < size(); n++) {
            basis[n] = gain * phasor.cos();
            phasor.advance();
        }
        basis[0] /= taps % 2 == 1 ? 2 : 1;
    }

    @Override
    public double length() {
        return (double) taps / factor + kernelLength;
    }

    @Override
    public double resolvingFrequency() {
        return 2 * factor + 2.0;
    }

    /** All the taps that the unknowns stand for. */
    public double[] fir(double[] unknowns) {
        double[] fir = new double[taps];
        Arrays.setAll(fir, n -> unknowns[Math.max(n, taps - 1 - n) - taps / 2]);
        return fir;
    }
}
