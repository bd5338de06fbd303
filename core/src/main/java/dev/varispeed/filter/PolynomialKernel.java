package dev.varispeed.filter;

import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleArrays;

/** A centred impulse response made of equally wide polynomial segments, each over -1/2..1/2. */
public final class PolynomialKernel implements Impulse, PolynomialTable.Coefficients {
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

    /** The FIR, earliest input first, that gives one power's coefficient for positions in one segment of a sample. */
    public double[] subfilter(int segment, int power) {
        double[] weights = new double[taps()];
        for (int tap = 0; tap < weights.length; tap++) {
            weights[tap] = coefficient((weights.length - 1 - tap) * segmentsPerSample + segment, power);
        }
        return weights;
    }

    /** Lays the kernel out for the interpolating loops. */
    public <A> PolynomialTable<A> table(SampleArrays<A> arrays) {
        return PolynomialTable.of(arrays, this, taps(), segmentsPerSample, terms);
    }

    @Override
    public double coefficient(int segment, int power) {
        return segment < segments ? coefficients[segment * terms + power] : 0;
    }

    @Override
    public double at(double time) {
        return atPlace(time * segmentsPerSample + segments / 2.0);
    }

    /** The response at a distance from its start, measured in segments. */
    private double atPlace(double place) {
        double nudged = place + ReadPositions.EDGE_TOLERANCE * segmentsPerSample;
        if (!(nudged >= 0 && nudged < segments)) {
            return 0;
        }
        int segment = (int) nudged;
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
