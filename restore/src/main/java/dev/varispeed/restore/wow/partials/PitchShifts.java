package dev.varispeed.restore.wow.partials;

import static dev.varispeed.restore.wow.partials.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.partials.Frames.LAGS;

import java.util.Arrays;
import java.util.List;

/**
 * All that the partials say about the speed: for each lag and frame, their mean move in cents and its weight. Every
 * model of wow is fitted to these.
 */
public final class PitchShifts {
    /** Frames and lags overlap, so each move is worth this much of an independent one. */
    private static final double INDEPENDENCE = 0.3;

    public double[][] weight = new double[LAGS.length][0];
    public double[][] cents = new double[LAGS.length][0];

    /** Pools the moves at each lag, weighted by their steadiness about a curve. */
    public static PitchShifts pool(List<PartialMoves> lags, double[] curve, int frames) {
        PitchShifts shifts = new PitchShifts();
        shifts.resize(frames);
        for (int lag = 0; lag < LAGS.length; lag++) {
            PartialMoves moves = lags.get(lag);
            double[] weights = moves.weights(curve, moves.fittingReach());
            for (int i = 0; i < weights.length; i++) {
                shifts.weight[lag][moves.frame[i]] += INDEPENDENCE * weights[i];
                shifts.cents[lag][moves.frame[i]] += INDEPENDENCE * weights[i] * moves.cents[i];
            }
            for (int frame = 0; frame < frames; frame++) {
                shifts.cents[lag][frame] /= Math.max(Double.MIN_NORMAL, shifts.weight[lag][frame]);
            }
        }
        return shifts;
    }

    /** The shifts of a curve that was measured directly, with a weight at each frame. */
    public static PitchShifts of(double[] shown, double[] weights) {
        PitchShifts shifts = new PitchShifts();
        shifts.resize(shown.length);
        shifts.add(shown, 1);
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int frame = 0; frame + LAGS[lag] < shown.length; frame++) {
                shifts.weight[lag][frame] = 1 / (1 / weights[frame] + 1 / weights[frame + LAGS[lag]]);
            }
        }
        return shifts;
    }

    public int frames() {
        return weight[0].length;
    }

    public void resize(int frames) {
        for (int lag = 0; lag < LAGS.length; lag++) {
            weight[lag] = Arrays.copyOf(weight[lag], frames);
            cents[lag] = Arrays.copyOf(cents[lag], frames);
        }
    }

    /** Adds frames of another segment to the end. */
    public void append(PitchShifts other, int from, int count) {
        int at = frames();
        resize(at + count);
        for (int lag = 0; lag < LAGS.length; lag++) {
            System.arraycopy(other.weight[lag], from, weight[lag], at, count);
            System.arraycopy(other.cents[lag], from, cents[lag], at, count);
        }
    }

    /** A copy with the moves of a curve added. */
    public PitchShifts plus(double[] shown) {
        PitchShifts sum = new PitchShifts();
        sum.append(this, 0, frames());
        sum.add(shown, 1);
        return sum;
    }

    /** Adds a multiple of the moves that a curve makes, as frames show it. */
    public void add(double[] shown, double times) {
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int frame = 0; frame + LAGS[lag] < frames(); frame++) {
                cents[lag][frame] += times * (shown[frame + LAGS[lag]] - shown[frame]);
            }
        }
    }

    /** Each lag's mean weight over some frames. */
    public double[] meanWeights(int from, int to) {
        return Arrays.stream(weight)
                .mapToDouble(row -> Arrays.stream(row, from, to).average().orElse(0))
                .toArray();
    }

    /** The inverse of the noise variance a frame with which such weights measure wow of one rate. */
    public static double precision(double[] lagWeights, double wowHz) {
        double sum = 0;
        for (int lag = 0; lag < LAGS.length; lag++) {
            sum += lagWeights[lag] * (2 - 2 * Math.cos(2 * Math.PI * wowHz * LAGS[lag] / FRAME_RATE));
        }
        return sum * Math.pow(Frames.response(wowHz), 2);
    }
}
