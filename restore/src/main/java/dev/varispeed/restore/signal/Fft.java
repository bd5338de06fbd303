package dev.varispeed.restore.signal;

import org.jtransforms.fft.DoubleFFT_1D;

/** Fourier transforms of one even size, in place. Spectra are interleaved: real, imaginary. Inverses are scaled. */
public final class Fft {
    private final int size;
    private final DoubleFFT_1D transform;

    /** Transforms of {@code size} points; powers of two are fastest. */
    public Fft(int size) {
        if (size < 2 || size % 2 != 0) {
            throw new IllegalArgumentException("size " + size + " is not even and positive");
        }
        this.size = size;
        transform = new DoubleFFT_1D(size);
    }

    /** The lowest power of two that is at least {@code length}, and at least 2. */
    public static int sizeFor(int length) {
        return length <= 2 ? 2 : Integer.highestOneBit(length - 1) << 1;
    }

    /** The power in one bin of a spectrum. */
    public static double power(double[] spectrum, int bin) {
        return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }

    /** Points in a transform. */
    public int size() {
        return size;
    }

    /** Turns {@code size} samples into bins 0 to {@code size / 2}; the array holds {@code size + 2} values. */
    public void forwardReal(double[] data) {
        transform.realForward(data);
        data[size] = data[1];
        data[size + 1] = 0;
        data[1] = 0;
    }

    /** Undoes {@link #forwardReal}. */
    public void inverseReal(double[] data) {
        data[1] = data[size];
        data[size] = 0;
        data[size + 1] = 0;
        transform.realInverse(data, true);
    }

    /** Transforms {@code size} interleaved complex values. */
    public void forwardComplex(double[] data) {
        transform.complexForward(data);
    }
}
