package dev.varispeed.restore.wow.model;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;

/**
 * Observations reduced to what they say of one sinusoid: for each block of time, the normal equations of its cosine and
 * sine amplitudes.
 */
public final class SinusoidFit {
    /** Blocks are left out in this many turns, to see how well the rest predict them. */
    private static final int FOLDS = 4;

    /** How many blocks an amplitude may take to change, from rigid to loose. */
    private static final double[] MEMORIES = {1000, 30, 10, 4, 2, 1, 0.5};

    /** About one note: moments that are closer than this share their errors. */
    private static final double MOMENT_SECONDS = 0.4;

    private final double hertz;
    private final double seconds;
    private final int blocks;
    private final double[] cosCos;
    private final double[] cosSin;
    private final double[] sinSin;
    private final double[] cosData;
    private final double[] sinData;

    public SinusoidFit(Observations data, double hertz) {
        this(data, hertz, Sinusoid.BLOCK_SECONDS);
    }

    private SinusoidFit(Observations data, double hertz, double blockSeconds) {
        this.hertz = hertz;
        seconds = data.seconds();
        blocks = Math.max(1, (int) Math.ceil(seconds / blockSeconds));
        cosCos = new double[blocks];
        cosSin = new double[blocks];
        sinSin = new double[blocks];
        cosData = new double[blocks];
        sinData = new double[blocks];
        for (int series = 0; series < data.values.length; series++) {
            add(data, series, blockSeconds * data.rate);
        }
    }

    private void add(Observations data, int series, double blockLength) {
        double stepCosine = Math.cos(2 * Math.PI * hertz / data.rate);
        double stepSine = Math.sin(2 * Math.PI * hertz / data.rate);
        double[] gain = data.response.at(series, hertz);
        double[] weights = data.weights[series];
        double[] values = data.values[series];
        double c = gain[0];
        double s = gain[1];
        for (int block = 0, i = 0; block < blocks; block++) {
            for (int end = (int) Math.min(values.length, (block + 1) * blockLength); i < end; i++) {
                cosCos[block] += weights[i] * c * c;
                cosSin[block] += weights[i] * c * s;
                sinSin[block] += weights[i] * s * s;
                cosData[block] += weights[i] * c * values[i];
                sinData[block] += weights[i] * s * values[i];
                double next = c * stepCosine - s * stepSine;
                s = s * stepCosine + c * stepSine;
                c = next;
            }
        }
    }

    /**
     * Rayleigh's statistic for the phases that separate moments give a sinusoid, summed over runs. Each run adds about 1
     * by chance, which is taken off, and no more than its number of moments, so that a few large events cannot raise it.
     */
    public static double spread(Observations data, double hertz, double runSeconds) {
        SinusoidFit fit = new SinusoidFit(data, hertz, MOMENT_SECONDS);
        int runs = fit.runs(runSeconds);
        double spread = 1;
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) fit.blocks * run / runs);
            int to = (int) ((long) fit.blocks * (run + 1) / runs);
            double squares = Double.MIN_NORMAL;
            for (int block = from; block < to; block++) {
                squares += Math.pow(fit.cosData[block], 2) + Math.pow(fit.sinData[block], 2);
            }
            spread += (Math.pow(sum(fit.cosData, from, to), 2) + Math.pow(sum(fit.sinData, from, to), 2)) / squares - 1;
        }
        return spread;
    }

    /** The mean square, in cents, of a sinusoid that is fitted afresh to each run. */
    public double power(double runSeconds) {
        return explained(runSeconds) / (totalWeight() + Double.MIN_NORMAL);
    }

    /** How much that sinusoid lowers the weighted squared error. Unlike the power, this peaks at the true rate. */
    public double explained(double runSeconds) {
        double[][] amplitudes = amplitudesByRuns(runSeconds);
        return Sums.dot(amplitudes[0], cosData, 0) + Sums.dot(amplitudes[1], sinData, 0);
    }

    /** That sinusoid. */
    public Sinusoid byRuns(double runSeconds) {
        double[][] amplitudes = amplitudesByRuns(runSeconds);
        return new Sinusoid(hertz, amplitudes[0], amplitudes[1]);
    }

    private int runs(double runSeconds) {
        return (int) Math.max(1, Math.round(seconds / runSeconds));
    }

    private double[][] amplitudesByRuns(double runSeconds) {
        double[][] amplitudes = new double[2][blocks];
        int runs = runs(runSeconds);
        for (int run = 0; run < runs; run++) {
            int from = (int) ((long) blocks * run / runs);
            int to = (int) ((long) blocks * (run + 1) / runs);
            double cc = sum(cosCos, from, to);
            double cs = sum(cosSin, from, to);
            double ss = sum(sinSin, from, to);
            double c = sum(cosData, from, to);
            double s = sum(sinData, from, to);
            double determinant = cc * ss - cs * cs;
            if (determinant > 1e-6 * cc * ss) {
                Arrays.fill(amplitudes[0], from, to, (c * ss - s * cs) / determinant);
                Arrays.fill(amplitudes[1], from, to, (s * cc - c * cs) / determinant);
            }
        }
        return amplitudes;
    }

    /**
     * The number of blocks over which the amplitudes should change: no fewer than helps, by some share, to predict blocks
     * that are left out.
     */
    double bestMemory(double minImprovement) {
        double best = MEMORIES[0];
        double[] bestGains = heldOutGains(best);
        for (int i = 1; i < MEMORIES.length; i++) {
            double[] gains = heldOutGains(MEMORIES[i]);
            if (clearlyGreater(gains, bestGains, minImprovement)) {
                bestGains = gains;
                best = MEMORIES[i];
            }
        }
        return best;
    }

    /** Whether a sinusoid with some memory predicts blocks that are left out better than none does. */
    boolean predicts(double memory) {
        return clearlyGreater(heldOutGains(memory), new double[blocks], 0);
    }

    /** The sinusoid with some memory. */
    Sinusoid fit(double memory) {
        double[] amplitudes = smooth(memory, -1);
        double[] cosines = new double[blocks];
        double[] sines = new double[blocks];
        Arrays.setAll(cosines, block -> amplitudes[2 * block]);
        Arrays.setAll(sines, block -> amplitudes[2 * block + 1]);
        return new Sinusoid(hertz, cosines, sines);
    }

    /** How much each block's squared error falls under amplitudes that were fitted without it. */
    private double[] heldOutGains(double memory) {
        double[] gains = new double[blocks];
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] amplitudes = smooth(memory, fold);
            for (int block = fold; block < blocks; block += FOLDS) {
                double c = amplitudes[2 * block];
                double s = amplitudes[2 * block + 1];
                gains[block] = 2 * (c * cosData[block] + s * sinData[block])
                        - (c * c * cosCos[block] + 2 * c * s * cosSin[block] + s * s * sinSin[block]);
            }
        }
        return gains;
    }

    private static boolean clearlyGreater(double[] gains, double[] others, double minImprovement) {
        double sum = 0;
        double squares = 0;
        for (int block = 0; block < gains.length; block++) {
            sum += gains[block] - others[block];
            squares += Math.pow(gains[block] - others[block], 2);
        }
        return sum > 2 * Math.sqrt(squares) && sum > minImprovement * sum(others, 0, others.length);
    }

    /** Cosine and sine amplitudes, interleaved, as a random walk; one fold of the blocks is left out. */
    private double[] smooth(double memory, int fold) {
        double typicalWeight = totalWeight() / (2 * blocks) + 1e-12;
        BandedSystem system = new BandedSystem(2 * blocks, 2);
        double[] data = new double[2 * blocks];
        for (int block = 0; block < blocks; block++) {
            double used = block % FOLDS == fold ? 0 : 1;
            system.add(2 * block, 2 * block, used * cosCos[block] + 1e-6 * typicalWeight);
            system.add(2 * block, 2 * block + 1, used * cosSin[block]);
            system.add(2 * block + 1, 2 * block + 1, used * sinSin[block] + 1e-6 * typicalWeight);
            data[2 * block] = used * cosData[block];
            data[2 * block + 1] = used * sinData[block];
        }
        for (int i = 0; i + 2 < data.length; i++) {
            system.addSquare(i, new double[] {-1, 0, 1}, memory * memory * typicalWeight);
        }
        return system.solve(data);
    }

    private double totalWeight() {
        return sum(cosCos, 0, blocks) + sum(sinSin, 0, blocks);
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }
}
