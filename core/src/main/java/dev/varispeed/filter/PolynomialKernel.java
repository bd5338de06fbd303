package dev.varispeed.filter;

/** A centred impulse response made of equally wide polynomial segments, each over -1/2..1/2. */
public final class PolynomialKernel implements Impulse {
    private final int segmentsPerSample;
    private final int terms;
    private final int segments;
    private final double[] coefficients;

    /** Takes over the coefficients: segment after segment, lowest power first. */
    public PolynomialKernel(int segmentsPerSample, int terms, double[] coefficients) {
        this.segmentsPerSample = segmentsPerSample;
        this.terms = terms;
        this.segments = coefficients.length / terms;
        this.coefficients = coefficients;
    }

    /** Approximates a centred response whose length is a whole number of samples. */
    public static PolynomialKernel fit(Impulse impulse, int segmentsPerSample, int order) {
        int segments = (int) Math.round(impulse.end() - impulse.start()) * segmentsPerSample;
        ChebyshevFit fit = new ChebyshevFit(order);
        double[] coefficients = new double[segments * (order + 1)];
        double[] values = new double[order + 1];
        for (int segment = 0; segment < segments; segment++) {
            for (int i = 0; i <= order; i++) {
                values[i] = impulse.at(impulse.start() + (segment + 0.5 + fit.node(i)) / segmentsPerSample);
            }
            System.arraycopy(fit.coefficients(values), 0, coefficients, segment * (order + 1), order + 1);
        }
        return new PolynomialKernel(segmentsPerSample, order + 1, coefficients);
    }

    /** The one kernel that equals an oversampling FIR followed by a kernel at the raised rate. */
    public static PolynomialKernel cascade(int oversampling, double[] fir, int segmentsPerSample, double[][] kernel) {
        int terms = kernel[0].length;
        double[] coefficients = new double[((fir.length - 1) * segmentsPerSample + kernel.length) * terms];
        for (int tap = 0; tap < fir.length; tap++) {
            for (int segment = 0; segment < kernel.length; segment++) {
                int at = (tap * segmentsPerSample + segment) * terms;
                for (int m = 0; m < terms; m++) {
                    coefficients[at + m] += fir[tap] * kernel[segment][m];
                }
            }
        }
        return new PolynomialKernel(oversampling * segmentsPerSample, terms, coefficients);
    }

    public int segmentsPerSample() {
        return segmentsPerSample;
    }

    /** Coefficients in a segment: the order plus one. */
    public int terms() {
        return terms;
    }

    /** The input samples that one reading touches. */
    public int taps() {
        return (segments + segmentsPerSample - 1) / segmentsPerSample;
    }

    /** A coefficient; zero past the last segment. */
    public double coefficient(int segment, int power) {
        return segment < segments ? coefficients[segment * terms + power] : 0;
    }

    @Override
    public double at(double time) {
        return atPlace(time * segmentsPerSample + segments / 2.0);
    }

    /** The response at a distance from its start, measured in segments. */
    private double atPlace(double place) {
        if (!(place >= 0 && place < segments)) {
            return 0;
        }
        int segment = (int) place;
        double x = place - segment - 0.5;
        int at = segment * terms;
        if (terms == 4) {
            // The order that presets stretch, unrolled because this runs once a tap.
            return coefficients[at]
                    + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
        }
        double value = 0;
        for (int m = terms - 1; m >= 0; m--) {
            value = value * x + coefficients[at + m];
        }
        return value;
    }

    @Override
    public double start() {
        return -end();
    }

    @Override
    public double end() {
        return segments / (2.0 * segmentsPerSample);
    }
}
