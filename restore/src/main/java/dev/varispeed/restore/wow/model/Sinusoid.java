package dev.varispeed.restore.wow.model;

import dev.varispeed.restore.signal.Series;

/** A sinusoid whose amplitude and phase change slowly. Immutable. */
public final class Sinusoid {
    /** The time between values of the amplitudes: about one turn of an LP. */
    static final double BLOCK_SECONDS = 1.8;

    private final double hertz;
    private final double[] cosines;
    private final double[] sines;

    /** The amplitudes are in cents, and hold at the middle of each block. */
    Sinusoid(double hertz, double[] cosines, double[] sines) {
        this.hertz = hertz;
        this.cosines = cosines;
        this.sines = sines;
    }

    double hertz() {
        return hertz;
    }

    /** Adds it, through a complex gain, to values at some rate. */
    void addTo(double[] values, double rate, double gainReal, double gainImaginary) {
        double stepCosine = Math.cos(2 * Math.PI * hertz / rate);
        double stepSine = Math.sin(2 * Math.PI * hertz / rate);
        double blocksPerValue = 1 / (BLOCK_SECONDS * rate);
        double cosine = gainReal;
        double sine = gainImaginary;
        for (int i = 0; i < values.length; i++) {
            double block = i * blocksPerValue - 0.5;
            values[i] += Series.at(cosines, block) * cosine + Series.at(sines, block) * sine;
            double next = cosine * stepCosine - sine * stepSine;
            sine = sine * stepCosine + cosine * stepSine;
            cosine = next;
        }
    }
}
