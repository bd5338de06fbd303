package dev.varispeed.filter;

/** The causal response with the same magnitude as a linear-phase one and its energy as early as can be. */
public final class MinimumPhase implements Impulse {
    /** The transform is this many times the filter's length, so that the cepstrum dies out before it wraps. */
    private static final int PADDING = 32;

    /** Below this level the cepstrum needs longer still. */
    private static final double DEEP_DB = 180;

    private final double[] taps;
    private final int density;

    /**
     * Converts by folding the real cepstrum.
     *
     * @param density taps to an input sample; the result is defined only on that grid
     * @param floorDb about the stopband's peak level; adding it moves the zeros off the unit circle
     */
    public MinimumPhase(Impulse linear, int density, double floorDb) {
        this.density = density;
        int half = (int) (linear.end() * density);
        taps = new double[2 * half + 1];
        int size = 2 * Integer.highestOneBit((floorDb > DEEP_DB ? 4 * PADDING : PADDING) * taps.length - 1);
        DoubleFft fft = new DoubleFft(size);
        double[] real = new double[size];
        double[] imaginary = new double[size];
        for (int n = 0; n < taps.length; n++) {
            real[n] = linear.at((double) (n - half) / density) / density;
        }
        fft.transform(real, imaginary);
        double floor = Math.pow(10, -floorDb / 10);
        for (int k = 0; k < size; k++) {
            real[k] = Math.log(real[k] * real[k] + imaginary[k] * imaginary[k] + floor) / 2;
            imaginary[k] = 0;
        }
        fft.transform(imaginary, real);
        for (int n = 0; n < size; n++) {
            real[n] *= (n == 0 || n == size / 2 ? 1.0 : n < size / 2 ? 2.0 : 0.0) / size;
            imaginary[n] = 0;
        }
        fft.transform(real, imaginary);
        for (int k = 0; k < size; k++) {
            double magnitude = Math.exp(real[k]);
            real[k] = magnitude * Math.cos(imaginary[k]);
            imaginary[k] = magnitude * Math.sin(imaginary[k]);
        }
        fft.transform(imaginary, real);
        for (int n = 0; n < taps.length; n++) {
            taps[n] = real[n] * density / size;
        }
    }

    @Override
    public double at(double time) {
        long index = Math.round(time * density);
        return index < 0 || index >= taps.length ? 0 : taps[(int) index];
    }

    @Override
    public double start() {
        return 0;
    }

    @Override
    public double end() {
        return (taps.length - 1.0) / density;
    }

    @Override
    public double peak() {
        int largest = 0;
        for (int n = 1; n < taps.length; n++) {
            if (taps[n] > taps[largest]) {
                largest = n;
            }
        }
        return (double) largest / density;
    }
}
