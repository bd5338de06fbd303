package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.partials.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.partials.Frames.LAGS;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.partials.Frames;
import dev.varispeed.restore.wow.partials.PitchShifts;
import java.util.Arrays;

/**
 * Shifts reduced to what they say of one sinusoid: for each block of frames, the normal equations of its cosine and
 * sine amplitudes.
 */
public final class SinusoidFit {
    /** About one turn of an LP. */
    public static final int BLOCK_FRAMES = 78;

    private static final int FOLDS = 4;
    /** How many blocks an amplitude may take to change, from rigid to loose. */
    private static final double[] MEMORIES = {1000, 30, 10, 4, 2, 1, 0.5};

    private final double radiansPerFrame;
    private final int frames;
    private final int blocks;
    private final double[] cosCos;
    private final double[] cosSin;
    private final double[] sinSin;
    private final double[] cosData;
    private final double[] sinData;

    public SinusoidFit(PitchShifts shifts, double hertz) {
        radiansPerFrame = 2 * Math.PI * hertz / FRAME_RATE;
        frames = shifts.frames();
        blocks = (frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
        cosCos = new double[blocks];
        cosSin = new double[blocks];
        sinSin = new double[blocks];
        cosData = new double[blocks];
        sinData = new double[blocks];
        double[] cosine = new double[frames + 1];
        double[] sine = new double[frames + 1];
        double stepCosine = Math.cos(radiansPerFrame);
        double stepSine = Math.sin(radiansPerFrame);
        cosine[0] = Frames.response(hertz);
        for (int frame = 0; frame < frames; frame++) {
            cosine[frame + 1] = cosine[frame] * stepCosine - sine[frame] * stepSine;
            sine[frame + 1] = sine[frame] * stepCosine + cosine[frame] * stepSine;
        }
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int frame = 0; frame + LAGS[lag] < frames; frame++) {
                int block = (frame + LAGS[lag] / 2) / BLOCK_FRAMES;
                double weight = shifts.weight[lag][frame];
                double c = cosine[frame + LAGS[lag]] - cosine[frame];
                double s = sine[frame + LAGS[lag]] - sine[frame];
                cosCos[block] += weight * c * c;
                cosSin[block] += weight * c * s;
                sinSin[block] += weight * s * s;
                cosData[block] += weight * c * shifts.cents[lag][frame];
                sinData[block] += weight * s * shifts.cents[lag][frame];
            }
        }
    }

    /** The mean square, in cents, of a sinusoid that is fitted afresh to each run of blocks. */
    public double power(int blocksInRun) {
        return explained(blocksInRun) / (totalWeight() + Double.MIN_NORMAL);
    }

    /** How much that sinusoid lowers the weighted squared error. Unlike the power, this peaks at the true rate. */
    public double explained(int blocksInRun) {
        int runs = Math.max(1, blocks / blocksInRun);
        double explained = 0;
        for (int run = 0; run < runs; run++) {
            int from = blocks * run / runs;
            int to = blocks * (run + 1) / runs;
            double cc = sum(cosCos, from, to);
            double cs = sum(cosSin, from, to);
            double ss = sum(sinSin, from, to);
            double c = sum(cosData, from, to);
            double s = sum(sinData, from, to);
            double determinant = cc * ss - cs * cs;
            explained += determinant > 1e-6 * cc * ss ? (c * c * ss - 2 * c * s * cs + s * s * cc) / determinant : 0;
        }
        return explained;
    }

    /**
     * The sinusoid at each frame, its amplitude and phase changing no faster than helps to predict blocks that are left
     * out, by some share. An optional one is zero unless it predicts them at all.
     */
    public double[] fit(boolean optional, double leastImprovement) {
        double[] bestGains = new double[blocks];
        double bestMemory = 0;
        for (double memory : MEMORIES) {
            double[] gains = heldOutGains(memory);
            if ((bestMemory == 0 && !optional) || clearlyGreater(gains, bestGains, leastImprovement)) {
                bestGains = gains;
                bestMemory = memory;
            }
        }
        double[] cents = new double[frames];
        if (bestMemory > 0) {
            double[] amplitudes = smooth(bestMemory, -1);
            double[] cosines = new double[blocks];
            double[] sines = new double[blocks];
            Arrays.setAll(cosines, block -> amplitudes[2 * block]);
            Arrays.setAll(sines, block -> amplitudes[2 * block + 1]);
            Arrays.setAll(cents, frame -> {
                double block = (double) frame / BLOCK_FRAMES - 0.5;
                return Series.at(cosines, block) * Math.cos(radiansPerFrame * frame)
                        + Series.at(sines, block) * Math.sin(radiansPerFrame * frame);
            });
        }
        return cents;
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

    private static boolean clearlyGreater(double[] gains, double[] others, double leastImprovement) {
        double sum = 0;
        double squares = 0;
        for (int block = 0; block < gains.length; block++) {
            sum += gains[block] - others[block];
            squares += Math.pow(gains[block] - others[block], 2);
        }
        return sum > 2 * Math.sqrt(squares) && sum > leastImprovement * sum(others, 0, others.length);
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
