package dev.varispeed.filter;

/** A low-pass with unit gain: a sinc under a Kaiser window. Frequencies are in cycles per sample. */
public final class KaiserSinc implements Impulse {
    private final double cutoff;
    private final double beta;
    private final double halfLength;
    private final double scale;

    public KaiserSinc(double passEdge, double stopEdge, double attenuationDb) {
        cutoff = (passEdge + stopEdge) / 2;
        beta = betaFor(attenuationDb);
        halfLength = Math.ceil(lengthFor(attenuationDb, stopEdge - passEdge) / 2);
        scale = 2 * cutoff / besselI0(beta);
    }

    /** Kaiser's rule with a steeper slope, because the published 0.1102 falls short above 120 dB. */
    public static double betaFor(double attenuationDb) {
        return 0.1128 * (attenuationDb - 8.7);
    }

    /** The samples that the filter spans: its window's main lobe is as wide as the transition. */
    public static double lengthFor(double attenuationDb, double transitionWidth) {
        double beta = betaFor(attenuationDb);
        return 2 * Math.sqrt(beta * beta + 1) / (Math.PI * transitionWidth);
    }

    /** The modified Bessel function of order zero, by its power series. */
    public static double besselI0(double x) {
        double quarterSquare = x * x / 4;
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= quarterSquare / (k * k);
            sum += term;
        }
        return sum;
    }

    @Override
    public double at(double time) {
        if (Math.abs(time) > halfLength) {
            return 0;
        }
        double share = time / halfLength;
        double angle = 2 * Math.PI * cutoff * time;
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        return scale * sinc * besselI0(beta * Math.sqrt(1 - share * share));
    }

    @Override
    public double start() {
        return -halfLength;
    }

    @Override
    public double end() {
        return halfLength;
    }
}
