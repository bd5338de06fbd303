package dev.varispeed.restore.trace;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Denoiser;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures the frequency of the partial that a guide points at. The spectrogram's ridge gives a rough path. The band is
 * then demodulated along that path, and the phase that is left gives the exact frequency, flutter included.
 */
public final class TraceEstimator {
    /** A ridge through plain noise stands about 3 times over it. Less than this would trace noise; more, lose tails. */
    private static final double MIN_SIGNAL_TO_NOISE = 10;

    /** Beyond this, vibrato and neighbours limit a trace rather than noise, so it earns no more weight. */
    private static final double MAX_SIGNAL_TO_NOISE = 1000;

    /** In clean audio even the leakage after a note stands over the noise, so a ridge 40 dB down has ended. */
    private static final double MIN_POWER_SHARE = 1e-4;

    /** A guide that is on a partial for less than this share of its length was not drawn along one. */
    private static final double MIN_CLEAR_SHARE = 0.25;

    private static final int MIN_ROWS = 20;
    private static final double WIDEST_HZ = 48;
    private static final double NARROWEST_HZ = 6;

    /** A band whose amplitude ripples more than this (its median) holds enough noise to make the phase slip. */
    private static final double MAX_RIPPLE = 0.15;

    /** A bridged gap counts for this little, so that any other trace decides there. */
    private static final double GAP_WEIGHT = 1e-6;

    private final GuidedRidge ridge;
    private final int rows;

    /** The rows that the band filter rings for after the audio starts, and before it ends. */
    private final int settlingRows;

    private final double[] real;
    private final double[] imaginary;

    private TraceEstimator(ShiftedBand band, TraceGuide guide) {
        ridge = new GuidedRidge(band, guide);
        double[] inPhase = new double[band.length()];
        double[] quadrature = new double[band.length()];
        double phase = 0;
        for (int i = 0; i < inPhase.length; i++) {
            double cosine = Math.cos(phase);
            double sine = Math.sin(phase);
            inPhase[i] = band.samples[2 * i] * cosine + band.samples[2 * i + 1] * sine;
            quadrature[i] = band.samples[2 * i + 1] * cosine - band.samples[2 * i] * sine;
            double offsetHz = ridge.hertzAt((i + 0.5) / band.rate) - band.centreHz;
            phase = (phase + 2 * Math.PI * offsetHz / band.rate) % (2 * Math.PI);
        }
        int factor = band.rate / Trace.ROW_RATE;
        rows = (inPhase.length - 1) / factor;
        double[] wideReal = decimate(inPhase, factor);
        double[] wideImaginary = decimate(quadrature, factor);
        // A quarter of the frequency keeps the next harmonic out.
        double widthHz = Math.min(WIDEST_HZ, guide.hertz().min() / 4);
        while (widthHz / 2 >= NARROWEST_HZ
                && ripple(within(wideReal, widthHz), within(wideImaginary, widthHz)) > MAX_RIPPLE) {
            widthHz /= 2;
        }
        settlingRows = (int) Math.ceil(1.5 * Trace.ROW_RATE / widthHz);
        real = within(wideReal, widthHz);
        imaginary = within(wideImaginary, widthHz);
    }

    /**
     * The trace, cut to where the partial sounds, or nothing if no partial lies along the guide.
     *
     * @param startSeconds the time of the audio's first frame, no later than {@link TraceGuide#audioStart}
     */
    public static Optional<Trace> follow(AudioSource audio, double startSeconds, TraceGuide guide) throws IOException {
        if (guide.hertz().max() >= audio.rate() / 2) {
            throw new IllegalArgumentException("the trace reaches half the sampling rate");
        }
        ShiftedBand band = new ShiftedBand(audio, startSeconds, guide);
        return band.length() < TraceGuide.MIN_SECONDS * band.rate
                ? Optional.empty()
                : new TraceEstimator(band, guide).trace(guide);
    }

    private Optional<Trace> trace(TraceGuide guide) {
        int offset = (int) Math.round(guide.audioStart() * Trace.ROW_RATE);
        int first = Math.max(0, (int) (guide.hertz().start() * Trace.ROW_RATE) - offset);
        int end = Math.min(rows, (int) Math.ceil(guide.hertz().end() * Trace.ROW_RATE) - offset);
        double[] clarity = clarity();
        int[] clear = IntStream.range(first, end)
                .filter(row -> isSettled(clarity, row))
                .toArray();
        if (clear.length < Math.max(MIN_ROWS, MIN_CLEAR_SHARE * (end - first))) {
            return Optional.empty();
        }
        // A partial that sounds up to an end of the recording is extrapolated over the rows that ring there.
        int last = clear[clear.length - 1];
        first = clear[0] == settlingRows ? first : clear[0];
        double[] hertz = new double[(last == rows - 1 - settlingRows ? end : last + 1) - first];
        double[] noise = new double[hertz.length];
        double[] weights = new double[hertz.length];
        Arrays.fill(weights, GAP_WEIGHT);
        for (int i = 0; i < clear.length; i++) {
            int row = clear[i];
            int at = row - first;
            hertz[at] = ridge.hertzAt(Trace.secondsOf(row)) + phaseStep(row) * Trace.ROW_RATE / (2 * Math.PI);
            noise[at] = Math.log(amplitude(row + 1) / amplitude(row)) * Trace.ROW_RATE / (2 * Math.PI);
            weights[at] = clarity[row] * Math.pow(hertz[at] / 1000, 2);
            int gap = i == 0 ? 0 : row - clear[i - 1];
            for (int back = 1; back < gap; back++) {
                hertz[at - back] = hertz[at] + (hertz[at - gap] - hertz[at]) * back / gap;
            }
        }
        Arrays.fill(hertz, 0, clear[0] - first, hertz[clear[0] - first]);
        Arrays.fill(hertz, last - first, hertz.length, hertz[last - first]);
        double mean = Arrays.stream(hertz).average().orElseThrow();
        Arrays.setAll(hertz, row -> hertz[row] - mean);
        double[] cleaned = new Denoiser().clean(hertz, noise);
        int from = clear[0] - first;
        int to = last - first;
        Arrays.setAll(hertz, row -> Math.max(mean / 2, mean + extended(cleaned, from, to, row)));
        // A neighbour that beats with the partial is not in the noise floor, but it does ripple the amplitude.
        double[] ripple =
                Series.runningMean(Arrays.stream(noise).map(hz -> hz * hz).toArray(), Trace.ROW_RATE / 10);
        Arrays.setAll(weights, row -> weights[row] / (1 + Math.abs(ripple[row])));
        return Optional.of(new Trace(offset + first, hertz, Series.runningMean(weights, 2)));
    }

    /** Values between two rows, continued beyond each by turning them about it, which keeps the slope. */
    private static double extended(double[] values, int from, int to, int row) {
        int edge = Math.max(from, Math.min(to, row));
        return 2 * values[edge] - values[Math.max(from, Math.min(to, 2 * edge - row))];
    }

    /** For each row the ratio of the partial's power to the noise, or zero where it cannot be read. */
    private double[] clarity() {
        double[] power = ridge.power();
        double[] ratios = new double[power.length];
        double faintest = MIN_POWER_SHARE * Medians.quantile(power, 0.9);
        Arrays.setAll(ratios, frame -> power[frame] > faintest ? power[frame] / ridge.noise()[frame] : 0);
        // A click lifts the noise for one window, and a peak of noise lasts about as long. The median ignores both.
        double[] steady = Medians.running(ratios, 6);
        double[] amplitudes = new double[rows + 1];
        Arrays.setAll(amplitudes, this::amplitude);
        double[] usual = Series.runningMean(amplitudes, Trace.ROW_RATE / 10);
        double[] clarity = new double[rows];
        for (int row = 0; row < rows; row++) {
            double ratio = Series.at(steady, Trace.secondsOf(row) * ridge.frameRate());
            // In a dip of the amplitude, as in a beat or a dropout, the phase swings whatever the speed does.
            boolean dip = Math.min(amplitudes[row], amplitudes[row + 1]) <= 0.5 * usual[row];
            clarity[row] = ratio < MIN_SIGNAL_TO_NOISE || dip ? 0 : Math.min(MAX_SIGNAL_TO_NOISE, ratio);
        }
        return clarity;
    }

    /** Whether a row is clear, and far enough from the ends and from any gap that the filter does not ring there. */
    private boolean isSettled(double[] clarity, int row) {
        return row >= settlingRows
                && row < rows - settlingRows
                && IntStream.rangeClosed(row - settlingRows / 3, row + settlingRows / 3)
                        .allMatch(near -> clarity[near] > 0);
    }

    private double amplitude(int row) {
        return Math.hypot(real[row], imaginary[row]);
    }

    private double phaseStep(int row) {
        return Math.atan2(
                imaginary[row + 1] * real[row] - real[row + 1] * imaginary[row],
                real[row + 1] * real[row] + imaginary[row + 1] * imaginary[row]);
    }

    private double[] decimate(double[] part, int factor) {
        double[] smooth = Series.lowPass(part, 0.375 / factor, 0.5 / factor);
        double[] kept = new double[rows + 1];
        Arrays.setAll(kept, row -> smooth[row * factor]);
        return kept;
    }

    private static double[] within(double[] part, double widthHz) {
        return Series.lowPass(part, widthHz / Trace.ROW_RATE, 1.5 * widthHz / Trace.ROW_RATE);
    }

    /** The median of the amplitude's relative deviation from its mean over 0.2 s, where the partial is loud. */
    private static double ripple(double[] real, double[] imaginary) {
        double[] amplitudes = new double[real.length];
        Arrays.setAll(amplitudes, i -> Math.hypot(real[i], imaginary[i]));
        double[] usual = Series.runningMean(amplitudes, Trace.ROW_RATE / 10);
        double loud = Medians.median(usual);
        return Medians.median(IntStream.range(0, usual.length)
                .filter(i -> usual[i] >= loud)
                .mapToDouble(i -> Math.abs(amplitudes[i] / usual[i] - 1))
                .toArray());
    }
}
