package dev.varispeed.filter;

import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.MixedRadixFft;
import dev.varispeed.kernel.SampleKernels;

/** The engine's FFT on plain arrays of doubles, for designing filters. */
public final class DoubleFft {
    private final SampleKernels<double[]> kernels = KernelChoice.scalar().doubles();
    private final MixedRadixFft<double[]> fft;
    private final int part;
    private final double[] work;

    /** For a size that {@link MixedRadixFft} takes. */
    public DoubleFft(int size) {
        fft = new MixedRadixFft<>(kernels.arrays(), size);
        part = fft.partLength();
        work = new double[4 * part];
    }

    /** Transforms in place. Swapping the arguments gives the inverse, times the size. */
    public void transform(double[] real, double[] imaginary) {
        System.arraycopy(real, 0, work, 0, fft.size());
        System.arraycopy(imaginary, 0, work, part, fft.size());
        int result = fft.run(kernels.fft(), work, 0, part, work, 2 * part, 0);
        int other = 2 * part - result;
        fft.read(kernels.fft(), work, result, 0, fft.size(), work, other, other + part);
        System.arraycopy(work, other, real, 0, fft.size());
        System.arraycopy(work, other + part, imaginary, 0, fft.size());
    }
}
