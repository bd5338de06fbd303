package dev.varispeed.restore.wow.drift;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.model.WowComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Fits drift against the piece's own histogram of pitches. Music comes back to the same notes, whose partials lie where
 * they lay before, in tune or not. So the path that makes the histogram sharpest is the drift. The fit starts from an
 * equal-tempered scale and also from no drift, which suits music on other scales, and keeps the sharper result.
 */
public final class DriftFit {
    private static final double BLOCK_RATE = FRAME_RATE / PitchLog.BLOCK_FRAMES;

    /** In less music than this, few notes come back. */
    private static final int MIN_BLOCKS = (int) (8 * BLOCK_RATE);

    /** The width of the histogram's kernel in each round. A wide one catches a poor start; a narrow one is precise. */
    private static final double[] KERNEL_CENTS = {10, 10, 8, 8, 6, 6, 5, 5, 4, 4, 4, 4};

    /** A block is compared only with those further off than this, since a note that is still sounding proves nothing. */
    private static final int OWN_BLOCKS = 4;

    /** Less drift than this is within the tuning of most instruments, and is not reported. */
    private static final double MIN_CENTS = 3;

    /** Below this confidence, the path is as likely to be the melody's as the speed's. */
    private static final double MIN_CONFIDENCE = 0.7;

    /** The scale can mislead where few notes sound, so its path must be sharper by this factor to be preferred. */
    private static final double CLEARLY_SHARPER = 1.015;

    /** The pitches are split into two sets of alternate semitones, each of which gives an independent reading. */
    private static final int HALVES = 2;

    /** Mean shift goes only part of the way to a peak, so each step is lengthened. At 2 it could swing for ever. */
    private static final double OVERSTEP = 1.5;

    /** What one steady note adds to the histogram. */
    private static final double ONE_HEARING = 0.3;

    /** A stiffer curve is preferred unless it predicts worse by this share. More would flatten a swell. */
    private static final double STIFFNESS_TOLERANCE = 0.03;

    private final List<List<PitchLog.Pitch>> blocks;
    private double[] path;
    private double span;
    private double sharpness;
    private double[] weights;

    /** For each half and block, the weight of its reading, and that times the offset still left. */
    private final double[][] halfWeights;

    private final double[][] halfPulls;

    private DriftFit(List<List<PitchLog.Pitch>> blocks, double[] start) {
        this.blocks = blocks;
        halfWeights = new double[HALVES][start.length];
        halfPulls = new double[HALVES][start.length];
        weights = blocks.stream()
                .mapToDouble(block -> Math.min(1, block.size() / 5.0))
                .toArray();
        path = DriftSmoother.smooth(start, weights, DriftSmoother.bestSpan(start, weights, 0.1));
        for (double kernelCents : KERNEL_CENTS) {
            compare(kernelCents);
            weights = Frames.sum(halfWeights[0], halfWeights[1]);
            double[] offsets = offsets(Frames.sum(halfPulls[0], halfPulls[1]), weights);
            // A few rich chords must not decide everything.
            double typical = Medians.quantile(weights, 0.6) + Double.MIN_NORMAL;
            Arrays.setAll(weights, block -> weights[block] / (weights[block] + typical));
            span = DriftSmoother.bestSpan(offsets, weights, STIFFNESS_TOLERANCE);
            path = DriftSmoother.smooth(offsets, weights, span);
        }
    }

    /** The drift about the mean pitch, if there is enough to tell. */
    public static Optional<WowComponent> find(PitchLog log) {
        List<List<PitchLog.Pitch>> blocks = log.blocks();
        if (blocks.stream().filter(block -> !block.isEmpty()).count() < MIN_BLOCKS) {
            return Optional.empty();
        }
        DriftFit onScale = new DriftFit(blocks, ScalePath.of(blocks));
        DriftFit fromFlat = new DriftFit(blocks, new double[blocks.size()]);
        return (onScale.sharpness > CLEARLY_SHARPER * fromFlat.sharpness ? onScale : fromFlat).toComponent();
    }

    /** Reads each block's offset from the histogram of the others, by one step of mean shift for each pitch. */
    private void compare(double kernelCents) {
        int reach = (int) (3 * kernelCents);
        double[] kernel = new double[2 * reach + 1];
        Arrays.setAll(kernel, i -> Math.exp(-0.5 * Math.pow((i - reach) / kernelCents, 2)));
        double centre = Medians.median(path);
        double[] histogram = new double[PitchLog.RANGE_CENTS];
        for (int block = OWN_BLOCKS; block < path.length; block++) {
            count(histogram, block, centre, 1);
        }
        sharpness = 0;
        for (int block = 0; block < path.length; block++) {
            count(histogram, block + OWN_BLOCKS, centre, -1);
            count(histogram, block - OWN_BLOCKS - 1, centre, 1);
            for (int half = 0; half < HALVES; half++) {
                halfWeights[half][block] = 0;
                halfPulls[half][block] = 0;
            }
            for (PitchLog.Pitch pitch : blocks.get(block)) {
                double place = pitch.cents() - path[block] + centre;
                int first = (int) Math.round(place) - reach;
                double mass = 0;
                double moment = 0;
                for (int i = Math.max(0, -first); i < Math.min(kernel.length, histogram.length - first); i++) {
                    mass += kernel[i] * histogram[first + i];
                    moment += kernel[i] * histogram[first + i] * (place - first - i);
                }
                // A pitch that has been heard about once elsewhere counts half.
                double weight = pitch.steadiness() / (Math.max(0, mass) + ONE_HEARING);
                int half = Math.floorMod(Math.round(place / 100), HALVES);
                halfWeights[half][block] += weight * Math.max(0, mass);
                halfPulls[half][block] += weight * moment;
                sharpness += pitch.steadiness() * Math.log1p(Math.max(0, mass) / ONE_HEARING);
            }
        }
    }

    private void count(double[] histogram, int block, double centre, int times) {
        if (block < 0 || block >= path.length) {
            return;
        }
        for (PitchLog.Pitch pitch : blocks.get(block)) {
            double place = pitch.cents() - path[block] + centre;
            int below = (int) Math.floor(place);
            if (below >= 0 && below + 1 < histogram.length) {
                histogram[below] += times * pitch.steadiness() * (below + 1 - place);
                histogram[below + 1] += times * pitch.steadiness() * (place - below);
            }
        }
    }

    private double[] offsets(double[] pulls, double[] totals) {
        double[] offsets = path.clone();
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] += totals[block] > 1e-6 ? OVERSTEP * pulls[block] / totals[block] : 0;
        }
        return offsets;
    }

    private Optional<WowComponent> toComponent() {
        double total = Arrays.stream(weights).sum() + Double.MIN_NORMAL;
        double mean = Sums.dot(weights, path, 0) / total;
        double[] cents = Arrays.stream(path).map(offset -> offset - mean).toArray();
        double[] gap = DriftSmoother.smooth(
                Frames.difference(offsets(halfPulls[0], halfWeights[0]), offsets(halfPulls[1], halfWeights[1])),
                weights,
                span);
        double power = 0;
        double error = 0;
        for (int block = 0; block < cents.length; block++) {
            power += weights[block] * cents[block] * cents[block] / total;
            error += weights[block] * gap[block] * gap[block] / total;
        }
        double confidence = 1 - (error + 1) / (power + Double.MIN_NORMAL);
        return power < MIN_CENTS * MIN_CENTS || confidence < MIN_CONFIDENCE
                ? Optional.empty()
                : Optional.of(new WowComponent(
                        WowComponent.Kind.DRIFT, cents, BLOCK_RATE, 0.5 / BLOCK_RATE, Double.NaN, confidence));
    }
}
