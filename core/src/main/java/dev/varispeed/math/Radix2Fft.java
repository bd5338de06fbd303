package dev.varispeed.math;

/** A plain radix-2 transform for designing filters. Audio goes through the kernels instead. */
public final class Radix2Fft {
    private final double[] cosines;
    private final double[] sines;

    /** For a length that is a power of two. */
    public Radix2Fft(int size) {
        cosines = new double[size];
        sines = new double[size];
        int quarter = size / 4;
        for (int k = 0; k < size; k++) {
            if (k < quarter || quarter == 0) {
                cosines[k] = Math.cos(2 * Math.PI * k / size);
                sines[k] = -Math.sin(2 * Math.PI * k / size);
            } else {
                cosines[k] = sines[k - quarter];
                sines[k] = -cosines[k - quarter];
            }
        }
    }

    /** Transforms in place. Swapping the arguments gives the inverse, times the length. */
    public void transform(double[] real, double[] imaginary) {
        int size = cosines.length;
        for (int i = 1; i < size; i++) {
            int j = reverseBits(i, size);
            if (i < j) {
                swap(real, i, j);
                swap(imaginary, i, j);
            }
        }
        for (int span = 1; span < size; span *= 2) {
            for (int start = 0; start < size; start += 2 * span) {
                butterflies(real, imaginary, start, span);
            }
        }
    }

    private void butterflies(double[] real, double[] imaginary, int start, int span) {
        int stride = cosines.length / (2 * span);
        for (int k = 0; k < span; k++) {
            int low = start + k;
            int high = low + span;
            double re = real[high] * cosines[k * stride] - imaginary[high] * sines[k * stride];
            double im = real[high] * sines[k * stride] + imaginary[high] * cosines[k * stride];
            real[high] = real[low] - re;
            imaginary[high] = imaginary[low] - im;
            real[low] += re;
            imaginary[low] += im;
        }
    }

    /** An index below a power of two with its bits in reverse order. */
    private static int reverseBits(int index, int size) {
        return size == 1 ? 0 : Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(size) + 1);
    }

    /** The smallest power of two that is at least {@code size}. */
    public static int sizeFor(int size) {
        return size <= 1 ? 1 : Integer.highestOneBit(size - 1) * 2;
    }

    private static void swap(double[] values, int i, int j) {
        double held = values[i];
        values[i] = values[j];
        values[j] = held;
    }
}
