package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.partials.PartialMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The evidence for free wow: whether different notes move together over one lag.
 *
 * <p>The product of two notes' moves averages to the variance of what they share. Weights come from each note's own
 * size of movement and from no fitted curve, so they cannot favour notes that happen to agree. They do favour the
 * steadiest moments, and wow never stops: a few steady chords clear a recording, however much else bends.
 */
public final class CommonMotionTest {
    /** Frames that are pooled as one observation. */
    private static final int BLOCK_FRAMES = 20;

    /** Frames either way over which a note is judged. Fewer would favour moments at which the wow pauses. */
    private static final int STEADINESS_REACH = 8;

    /** Fewer blocks give no usable spread. */
    private static final int MIN_BLOCKS = 6;

    /** Each standard error less would find fainter wow, and alter some thirty times as many clean recordings. */
    private static final double MIN_SIGMAS = 4;

    /** A block with more frames of a solo than this is left out. A higher share lets a lone singer pass for two. */
    private static final double MAX_SOLO_SHARE = 0.4;

    /** A long recording has many passages, so one alone must be clearer than the whole. */
    private static final double MIN_PASSAGE_SIGMAS = 7;

    private static final int PASSAGE_BLOCKS = (int) (30 * FRAME_RATE / BLOCK_FRAMES);

    /** Sums over pairs of notes, of their weights times: the product of their moves, its magnitude, and one. */
    private record Block(double product, double magnitude, double weight) {}

    private final List<Block> blocks = new ArrayList<>();
    private final double minCents;

    /** Shared movement under {@code minCents} is put down to the playing. */
    public CommonMotionTest(double minCents) {
        this.minCents = minCents;
    }

    /** Adds whole blocks of a segment, leaving out the frames of a solo, where no note has a second to agree with. */
    public void append(PartialMoves moves, boolean[] solo, int from, int count) {
        double[] weights = moves.weights(new double[solo.length], STEADINESS_REACH);
        // After the notes comes one more observation for each frame: all that could be its loudest note.
        double[] noteWeight = new double[moves.notes + solo.length];
        double[] noteMove = new double[noteWeight.length];
        int[] noteFrame = new int[noteWeight.length];
        for (int i = 0; i < weights.length; i++) {
            int frame = moves.frame[i] + moves.lag / 2;
            int note = moves.lead[i] ? moves.notes + frame : moves.note[i];
            noteWeight[note] += weights[i];
            noteMove[note] += weights[i] * moves.cents[i];
            noteFrame[note] = frame;
        }
        double[] products = pairSums(noteMove, noteFrame, solo);
        double[] magnitudes = pairSums(Arrays.stream(noteMove).map(Math::abs).toArray(), noteFrame, solo);
        double[] pairWeights = pairSums(noteWeight, noteFrame, solo);
        for (int start = from; start < from + count; start += BLOCK_FRAMES) {
            int end = Math.min(from + count, start + BLOCK_FRAMES);
            // Between a soloist's notes, the harmonics of one voice can pass for two.
            boolean alone =
                    IntStream.range(start, end).filter(frame -> solo[frame]).count() > MAX_SOLO_SHARE * (end - start);
            blocks.add(
                    alone
                            ? new Block(0, 0, 0)
                            : new Block(
                                    Arrays.stream(products, start, end).sum(),
                                    Arrays.stream(magnitudes, start, end).sum(),
                                    Arrays.stream(pairWeights, start, end).sum()));
        }
    }

    /** For each frame, the sum over pairs of its notes of the product of their values. */
    private static double[] pairSums(double[] values, int[] frames, boolean[] solo) {
        double[] earlier = new double[solo.length];
        double[] sums = new double[solo.length];
        for (int note = 0; note < values.length; note++) {
            int frame = frames[note];
            sums[frame] += solo[frame] ? 0 : values[note] * earlier[frame];
            earlier[frame] += values[note];
        }
        return sums;
    }

    /**
     * How much the whole recording, or its clearest passage, has of the evidence needed: enough shared movement, and more
     * agreement in sign than a given share. Above 1 it has wow.
     */
    public double evidenceShare(double chanceAgreement) {
        double share = Math.min(sharedCents(blocks) / minCents, sigmas(blocks, chanceAgreement) / MIN_SIGMAS);
        for (int from = 0; from + PASSAGE_BLOCKS <= blocks.size(); from += PASSAGE_BLOCKS / 2) {
            List<Block> passage = blocks.subList(from, from + PASSAGE_BLOCKS);
            share = Math.max(
                    share,
                    Math.min(sharedCents(passage) / minCents, sigmas(passage, chanceAgreement) / MIN_PASSAGE_SIGMAS));
        }
        return Math.max(0, share);
    }

    /** Grows with the number of pairs of steady notes in each block, but no block counts for much. */
    public double steadiness() {
        return blocks.stream().mapToDouble(block -> Math.log1p(block.weight())).sum();
    }

    /** Whether notes are steady enough together that wow would have shown. */
    public boolean showsSteadiness() {
        double weight = blocks.stream().mapToDouble(Block::weight).sum();
        return weight > MIN_BLOCKS * BLOCK_FRAMES * 0.1 && sharedCents(blocks) < minCents;
    }

    /** How far to trust free wow at each frame: none in a passage that is steady by itself. */
    public double[] presence(int frames) {
        double[] products = blocks.stream().mapToDouble(Block::product).toArray();
        double[] weights = blocks.stream().mapToDouble(Block::weight).toArray();
        double[] nearProducts = Series.runningMean(products, PASSAGE_BLOCKS / 4);
        double[] nearWeights = Series.runningMean(weights, PASSAGE_BLOCKS / 4);
        // A passage with no pairs of notes of its own follows the whole.
        double wholeWeight = 0.1 * Medians.quantile(nearWeights, 0.1) + 1e-9;
        double wholeProduct = wholeWeight * Math.pow(sharedCents(blocks), 2);
        double[] presence = new double[frames];
        Arrays.setAll(presence, frame -> {
            double block = (double) frame / BLOCK_FRAMES;
            double variance =
                    (Series.at(nearProducts, block) + wholeProduct) / (Series.at(nearWeights, block) + wholeWeight);
            return Series.ramp(Math.sqrt(Math.max(0, variance)), 0.4 * minCents, 0.8 * minCents);
        });
        return presence;
    }

    private static double sharedCents(List<Block> blocks) {
        double product = blocks.stream().mapToDouble(Block::product).sum();
        double weight = blocks.stream().mapToDouble(Block::weight).sum();
        return product > 0 ? Math.sqrt(product / weight) : 0;
    }

    /** Student's t for the blocks' agreement in sign. */
    private static double sigmas(List<Block> blocks, double chanceAgreement) {
        double[] agreements = blocks.stream()
                .filter(block -> block.magnitude() > 0)
                .mapToDouble(block -> block.product() / block.magnitude())
                .toArray();
        if (agreements.length < MIN_BLOCKS) {
            return 0;
        }
        double mean = Sums.mean(agreements);
        double spread = Sums.rms(Arrays.stream(agreements).map(a -> a - mean).toArray());
        return (mean - chanceAgreement) * Math.sqrt(agreements.length - 1.0) / Math.max(0.1, spread);
    }
}
