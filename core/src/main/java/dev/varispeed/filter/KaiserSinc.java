package dev.varispeed.filter;

import dev.varispeed.math.KaiserWindow;

/** A low-pass with unit gain: a sinc under a Kaiser window. Frequencies are in cycles per sample. */
public final class KaiserSinc implements Impulse {
    private final double cutoff;
    private final KaiserWindow window;
    private final double halfLength;

    public KaiserSinc(double passEdge, double stopEdge, double attenuationDb) {
        cutoff = (passEdge + stopEdge) / 2;
        window = new KaiserWindow(betaFor(attenuationDb));
        halfLength = Math.ceil(lengthFor(attenuationDb, stopEdge - passEdge) / 2);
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

    @Override
    public double at(double time) {
        if (Math.abs(time) > halfLength) {
            return 0;
        }
        double angle = 2 * Math.PI * cutoff * time;
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        return 2 * cutoff * sinc * window.at(time / halfLength);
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
