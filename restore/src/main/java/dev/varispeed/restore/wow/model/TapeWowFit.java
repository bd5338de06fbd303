package dev.varispeed.restore.wow.model;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.audio.Frames.LAGS;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.SegmentReader;
import java.util.Arrays;

/**
 * The most probable curve for a segment of shifts, under a Gaussian prior. The unknowns are the curve's Fourier
 * coefficients over their prior deviations, found by conjugate gradients; each fit starts from the last.
 */
public final class TapeWowFit {
    /** Longer than any segment, which keeps its two ends apart. */
    private static final int SIZE = 1024;

    /** Steps end when the gradient is this small, for each unknown, or after this many. More are lost in the noise. */
    private static final int MAX_STEPS = 200;

    private static final double TOLERANCE = 1e-3;

    private final Fft fft = new Fft(SIZE);
    private final double[] deviation = new double[SIZE + 2];
    private final double[] shownDeviation = new double[SIZE + 2];
    private final double[] unknowns = new double[SIZE + 2];

    public TapeWowFit(SpectrumPrior prior) {
        Arrays.setAll(deviation, i -> Math.sqrt(prior.density(hertz(i)) * FRAME_RATE / 2));
        Arrays.setAll(shownDeviation, i -> deviation[i] * Frames.response(hertz(i)));
    }

    /** The curve for a whole recording's shifts, fitted segment by segment. */
    public static double[] fitAll(PitchShifts shifts, SpectrumPrior prior) {
        double[] cents = new double[shifts.frames()];
        for (int first = -MARGIN; first + MARGIN < cents.length; first += SegmentReader.STEP) {
            TapeWowFit fit = new TapeWowFit(prior);
            fit.fit(shifts.cut(first, SegmentReader.STEP + 2 * MARGIN));
            fit.fadeInto(cents, first);
        }
        return cents;
    }

    /** Writes the curve into a whole recording's, fading over from the segment before it. */
    public void fadeInto(double[] cents, int firstFrame) {
        double[] own = synthesise(unknowns, deviation);
        for (int frame = Math.max(0, -firstFrame); frame < Math.min(SIZE, cents.length - firstFrame); frame++) {
            double share = firstFrame < 0 ? 1 : Series.ramp(frame, 0.5 * MARGIN, 1.5 * MARGIN);
            cents[firstFrame + frame] += share * (own[frame] - cents[firstFrame + frame]);
        }
    }

    /** The curve as frames show it, smoothed by their window. */
    public double[] shown() {
        return synthesise(unknowns, shownDeviation);
    }

    public void fit(PitchShifts shifts) {
        double[] weights = shifts.meanWeights(0, shifts.frames());
        double[] scale = new double[unknowns.length];
        Arrays.setAll(scale, i -> 1 / (1 + deviation[i] * deviation[i] * PitchShifts.precision(weights, hertz(i))));
        double[] residual = gradient(unknowns, shifts, 1);
        Arrays.setAll(residual, i -> -residual[i]);
        double[] direction = new double[unknowns.length];
        double lastSize = 1;
        for (int step = 0; step < MAX_STEPS; step++) {
            double size = 0;
            for (int i = 0; i < residual.length; i++) {
                size += residual[i] * residual[i] * scale[i];
            }
            if (!(size > TOLERANCE * SIZE)) {
                return;
            }
            for (int i = 0; i < residual.length; i++) {
                direction[i] = residual[i] * scale[i] + size / lastSize * direction[i];
            }
            double[] bent = gradient(direction, shifts, 0);
            double length = size / Sums.dot(direction, bent, 0);
            for (int i = 0; i < residual.length; i++) {
                unknowns[i] += length * direction[i];
                residual[i] -= length * bent[i];
            }
            lastSize = size;
        }
    }

    /** The gradient of the cost at a point; with no share of the data, the Hessian times that point. */
    private double[] gradient(double[] point, PitchShifts shifts, double dataShare) {
        double[] shown = synthesise(point, shownDeviation);
        double[] pull = new double[SIZE + 2];
        for (int lag = 0; lag < LAGS.length; lag++) {
            double[] weight = shifts.weight[lag];
            double[] cents = shifts.cents[lag];
            int span = LAGS[lag];
            for (int frame = 0; frame + span < weight.length; frame++) {
                double force = weight[frame] * (shown[frame + span] - shown[frame] - dataShare * cents[frame]);
                pull[frame + span] += force;
                pull[frame] -= force;
            }
        }
        fft.forwardReal(pull);
        for (int i = 0; i < pull.length; i++) {
            pull[i] = pull[i] * shownDeviation[i] + point[i];
        }
        return pull;
    }

    private double[] synthesise(double[] point, double[] scale) {
        double[] curve = new double[SIZE + 2];
        for (int i = 0; i < curve.length; i++) {
            curve[i] = point[i] * scale[i];
        }
        fft.inverseReal(curve);
        return curve;
    }

    private static double hertz(int index) {
        return (index >> 1) * FRAME_RATE / SIZE;
    }
}
