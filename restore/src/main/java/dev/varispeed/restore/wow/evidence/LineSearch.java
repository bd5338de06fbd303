package dev.varispeed.restore.wow.evidence;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.model.Observations;
import dev.varispeed.restore.wow.model.SinusoidFit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the peaks in the spectrum of the speed, and tests each against the rates around it. The chance that noise
 * reaches some contrast follows Fisher's F distribution, so the test keeps a constant false-alarm rate, whatever the
 * music and however short it is.
 */
public final class LineSearch {
    /** Rates are tried this many times as closely as a run resolves them. */
    private static final int OVERSAMPLING = 4;

    /** The background reaches at least this far either way. More would mix in rates with another level of noise. */
    private static final double BACKGROUND_HZ = 0.35;

    /** It also holds at least this many resolved rates on each side, which is what a short run needs. */
    private static final int BACKGROUND_RATES = 10;

    /** In the background, other lines count as no more than this many times the median. */
    private static final double BACKGROUND_CAP = 8;

    /** Fewer cycles than this cannot be told from a few bends of pitch. */
    private static final double MIN_CYCLES = 3;

    /** Peaks that are tested in full at each length of run. */
    private static final int CANDIDATES = 3;

    private final Observations data;
    private final double highHz;
    private final int runs;
    private final Fft fft;
    private final double binHz;
    private final double runSeconds;
    private final double[] spectrum;

    /** A search up to some rate, in which a line is expected to keep its phase for about some time. */
    public LineSearch(Observations data, double highHz, double wantedRunSeconds) {
        this.data = data;
        runs = (int) Math.max(1, Math.round(data.seconds() / wantedRunSeconds));
        runSeconds = data.seconds() / runs;
        this.highHz = highHz + reachHz();
        fft = new Fft(Fft.sizeFor(OVERSAMPLING * (data.length() / runs + 1)));
        binHz = data.length() / data.seconds() / fft.size();
        spectrum = spectrumOf(data);
    }

    /** How many independent tries a search between two rates amounts to. Peaks also fall between resolved rates. */
    public double tries(double fromHz, double toHz) {
        return 1 + 3 * (toHz - fromHz) * runSeconds;
    }

    /** The highest peaks between two rates. */
    public List<SpectralLine> lines(double fromHz, double toHz) {
        int from = Math.max(1, (int) Math.floor(Math.max(fromHz, MIN_CYCLES / data.seconds()) / binHz));
        int to = Math.min(spectrum.length - 2, (int) Math.ceil(toHz / binHz));
        double[] contrast = new double[spectrum.length];
        int reach = (int) (reachHz() / binHz);
        double background = 0;
        for (int bin = from; bin <= to; bin++) {
            if ((bin - from) % (reach / 4) == 0) {
                background = Medians.quantile(
                        spectrum, Math.max(1, bin - reach), Math.min(spectrum.length, bin + reach + reach / 4), 0.5);
            }
            contrast[bin] = spectrum[bin] / (background + Double.MIN_NORMAL);
        }
        return IntStream.rangeClosed(from, to)
                .filter(bin -> spectrum[bin] > spectrum[bin - 1] && spectrum[bin] >= spectrum[bin + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -contrast[bin]))
                .limit(CANDIDATES)
                .map(bin -> test((bin + vertex(bin)) * binHz))
                .toList();
    }

    private double vertex(int bin) {
        return 0.5
                * (spectrum[bin - 1] - spectrum[bin + 1])
                / (spectrum[bin - 1] - 2 * spectrum[bin] + spectrum[bin + 1]);
    }

    /** The evidence for a line at one rate. */
    public SpectralLine test(double hertz) {
        SinusoidFit fit = new SinusoidFit(data, hertz);
        // Uneven weights scatter a line's own power over its neighbours, so it is taken out of the background.
        double[] rest = spectrumOf(data.plus(List.of(fit.byRuns(runSeconds)), -1));
        int centre = (int) Math.round(hertz / binHz);
        int gap = (int) Math.ceil(1.5 / runSeconds / binHz);
        int reach = gap + (int) (reachHz() / binHz);
        double[] below = slice(rest, Math.max(gap / 2, centre - reach), centre - gap);
        double[] above = slice(rest, centre + gap, centre + reach);
        double[] both =
                DoubleStream.concat(Arrays.stream(below), Arrays.stream(above)).toArray();
        double cap = BACKGROUND_CAP * Medians.median(both);
        // At the edge of a band of irregular wow, or of vibrato, the quiet side must not lower the bar by much.
        double background =
                Math.max(cappedMean(both, cap), 0.75 * Math.max(cappedMean(below, cap), cappedMean(above, cap)));
        double contrast = both.length == 0 ? 0 : fit.explained(runSeconds) / (background + Double.MIN_NORMAL);
        double references = Math.max(1, both.length * binHz * runSeconds) * runs;
        return new SpectralLine(
                hertz,
                runSeconds,
                Math.sqrt(fit.power(runSeconds)),
                contrast,
                nats(contrast, runs, references),
                SinusoidFit.spread(data, hertz, runSeconds));
    }

    /** Minus the logarithm of the chance that the mean of n exponential variables exceeds a multiple of that of m. */
    static double nats(double ratio, int n, double m) {
        double x = Math.min(1e12, ratio * n / m);
        double logTerm = 0;
        double logSum = 0;
        for (int k = 1; k < n && x > 0; k++) {
            logTerm += Math.log((m + k - 1) / k * x / (1 + x));
            logSum = Math.max(logSum, logTerm) + Math.log1p(Math.exp(-Math.abs(logSum - logTerm)));
        }
        return Math.max(0, m * Math.log1p(x) - logSum);
    }

    private double reachHz() {
        return Math.max(BACKGROUND_HZ, BACKGROUND_RATES / runSeconds);
    }

    private double[] spectrumOf(Observations observations) {
        double[] sum = {};
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) data.length() * run / runs);
            int to = (int) ((long) data.length() * (run + 1) / runs);
            sum = Frames.sum(sum, observations.explainedSpectrum(from, to, fft, highHz));
        }
        return sum;
    }

    private static double[] slice(double[] values, int from, int to) {
        int end = Math.min(to, values.length);
        return from < end ? Arrays.copyOfRange(values, from, end) : new double[0];
    }

    private static double cappedMean(double[] values, double cap) {
        return Arrays.stream(values)
                .map(value -> Math.min(cap, value))
                .average()
                .orElse(0);
    }
}
