package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.audio.Frames.LAGS;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Segment;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** How far the music's pitch moves, in cents, from each frame over each lag, and the weight of that figure. */
public final class PitchShifts {
    final double[][] weight;
    final double[][] cents;

    /** Shifts of which nothing is known yet. */
    public PitchShifts(int frames) {
        weight = new double[LAGS.length][frames];
        cents = new double[LAGS.length][frames];
    }

    /** The shifts of a curve that was measured directly, with a weight at each frame. */
    public static PitchShifts of(double[] shown, double[] weights) {
        PitchShifts shifts = new PitchShifts(shown.length);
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

    /** The shifts at one lag, given as an index. The array is not copied. */
    public double[] cents(int lag) {
        return cents[lag];
    }

    /** A copy in which all shifts that are known count alike. */
    public PitchShifts evenlyWeighted() {
        PitchShifts even = cut(0, frames());
        for (double[] weights : even.weight) {
            Arrays.setAll(weights, frame -> Math.signum(weights[frame]));
        }
        return even;
    }

    /** Adds one measurement to the weighted mean. The lag is an index into {@link Frames#LAGS}. */
    public void observe(int lag, int frame, double moveCents, double moveWeight) {
        if (moveWeight > 0) {
            weight[lag][frame] += moveWeight;
            cents[lag][frame] += moveWeight / weight[lag][frame] * (moveCents - cents[lag][frame]);
        }
    }

    /** Adds all the measurements of other shifts, with their weights scaled at each frame. */
    public void observe(PitchShifts other, IntToDoubleFunction trustAtFrame) {
        for (int lag = 0; lag < LAGS.length; lag++) {
            for (int frame = 0; frame < frames(); frame++) {
                double trust = trustAtFrame.applyAsDouble(Math.min(frames() - 1, frame + LAGS[lag] / 2));
                observe(lag, frame, other.cents[lag][frame], trust * other.weight[lag][frame]);
            }
        }
    }

    /** Puts the shifts of a segment's own frames in their place in the recording. */
    public void put(PitchShifts part, Segment segment) {
        int at = segment.firstFrame() + MARGIN;
        for (int lag = 0; lag < LAGS.length; lag++) {
            System.arraycopy(part.weight[lag], MARGIN, weight[lag], at, segment.ownFrames());
            System.arraycopy(part.cents[lag], MARGIN, cents[lag], at, segment.ownFrames());
        }
    }

    /** A copy of some frames, which may reach past either end. */
    public PitchShifts cut(int firstFrame, int frames) {
        PitchShifts part = new PitchShifts(frames);
        Arrays.setAll(part.weight, lag -> Frames.cut(weight[lag], firstFrame, frames));
        Arrays.setAll(part.cents, lag -> Frames.cut(cents[lag], firstFrame, frames));
        return part;
    }

    /** The same arrays, in the form in which periodic wow is fitted. */
    public Observations observations() {
        return new Observations(FRAME_RATE, weight, cents, (lag, hertz) -> {
            double radians = 2 * Math.PI * hertz * LAGS[lag] / FRAME_RATE;
            double shown = Frames.response(hertz);
            return new double[] {shown * (Math.cos(radians) - 1), shown * Math.sin(radians)};
        });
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
