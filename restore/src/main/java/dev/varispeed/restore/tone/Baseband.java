package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;
import java.util.Arrays;

/** A tone shifted down to zero frequency along its rough path, as complex samples about a millisecond apart. */
final class Baseband {
    /** Samples a second: five times the top of the flutter band. */
    private static final double MIN_RATE = 1000;

    /** The decimation filter's attenuation, which keeps loud programme from aliasing onto a faint pilot. */
    private static final int STOPBAND_DB = 110;

    final double rate;
    /** The frequency that was taken out at each sample. */
    final double[] pathHz;

    final double[] real;
    final double[] imaginary;

    Baseband(MonoReader reader, Ridge ridge, double seconds) throws IOException {
        int factor = (int) Math.max(1, reader.rate() / MIN_RATE);
        rate = reader.rate() / factor;
        int length = (int) Math.ceil(seconds * rate);
        pathHz = ridge.path(rate, length);
        real = new double[length];
        imaginary = new double[length];
        double[] taps = Windows.lowPass(0.5 / factor, 0.4 / factor, STOPBAND_DB);
        int lead = (taps.length / 2 + factor - 1) / factor;
        int span = (2 * lead + 1) * factor;
        double[] inPhase = new double[span];
        double[] quadrature = new double[span];
        double[] block = new double[factor];
        double phase = 0;
        for (int step = 0; step < length + lead; step++) {
            Arrays.fill(block, reader.read(block, 0, factor), factor, 0);
            System.arraycopy(inPhase, factor, inPhase, 0, span - factor);
            System.arraycopy(quadrature, factor, quadrature, 0, span - factor);
            double phaseStep = 2 * Math.PI * Series.at(pathHz, step + 0.5) / reader.rate();
            double stepCosine = Math.cos(phaseStep);
            double stepSine = Math.sin(phaseStep);
            double cosine = Math.cos(phase);
            double sine = Math.sin(phase);
            for (int i = 0; i < factor; i++) {
                inPhase[span - factor + i] = block[i] * cosine;
                quadrature[span - factor + i] = -block[i] * sine;
                double nextCosine = cosine * stepCosine - sine * stepSine;
                sine = sine * stepCosine + cosine * stepSine;
                cosine = nextCosine;
            }
            phase = (phase + factor * phaseStep) % (2 * Math.PI);
            if (step >= lead) {
                real[step - lead] = Sums.dot(taps, inPhase, lead * factor - taps.length / 2);
                imaginary[step - lead] = Sums.dot(taps, quadrature, lead * factor - taps.length / 2);
            }
        }
    }

    /** Narrows the band, in place, to what lies within some distance of the path. */
    void narrow(double bandwidthHz) {
        for (double[] part : new double[][] {real, imaginary}) {
            System.arraycopy(within(part, bandwidthHz), 0, part, 0, part.length);
        }
    }

    double[] amplitudes() {
        return magnitudes(real.clone(), imaginary);
    }

    /** The amplitudes that {@link #narrow} would give. */
    double[] amplitudesWithin(double bandwidthHz) {
        return magnitudes(within(real, bandwidthHz), within(imaginary, bandwidthHz));
    }

    private double[] within(double[] part, double bandwidthHz) {
        return Series.lowPass(part, bandwidthHz / rate, 1.5 * bandwidthHz / rate);
    }

    private static double[] magnitudes(double[] overwritten, double[] other) {
        Arrays.setAll(overwritten, i -> Math.sqrt(overwritten[i] * overwritten[i] + other[i] * other[i]));
        return overwritten;
    }

    /** The tone's mean frequency between each sample and the next. */
    double[] frequenciesHz() {
        double[] hertz = new double[real.length];
        for (int i = 0; i < hertz.length; i++) {
            int next = Math.min(hertz.length - 1, i + 1);
            double phaseStep = Math.atan2(
                    imaginary[next] * real[i] - real[next] * imaginary[i],
                    real[next] * real[i] + imaginary[next] * imaginary[i]);
            hertz[i] = Series.at(pathHz, i + 0.5) + phaseStep * rate / (2 * Math.PI);
        }
        return hertz;
    }
}
