package dev.varispeed.restore.align.coarse;

import static dev.varispeed.restore.align.coarse.OnsetFeatures.BANDS;
import static dev.varispeed.restore.align.coarse.PowerSpectrogram.HOP;

import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.signal.Fft;
import java.util.Arrays;
import java.util.List;

/** The reference's onsets, kept as spectra, so that a probe is correlated with hours of them in milliseconds. */
final class OnsetIndex {
    /** The most frames in a probe, once it is stretched to the reference's speed. */
    static final int MAX_PROBE_FRAMES = 400;

    static final int BLOCK_FRAMES = 2048;

    /** Blocks overlap by a probe. */
    static final int BLOCK_STEP = BLOCK_FRAMES - MAX_PROBE_FRAMES;

    private static final int BINS = BLOCK_FRAMES / 2 + 1;
    private static final Fft FFT = new Fft(BLOCK_FRAMES);

    /** Some frames of features. Real and imaginary parts are apart, so that the compiler can vectorise products. */
    static final class Block {
        private final float[][] real = new float[BANDS][BINS];
        private final float[][] imaginary = new float[BANDS][BINS];
        private final float[] energyBefore = new float[BLOCK_FRAMES + 1];

        Block(float[][] bands) {
            double[] data = new double[2 * BINS];
            for (int band = 0; band < BANDS; band++) {
                Arrays.fill(data, 0);
                for (int frame = 0; frame < bands[band].length; frame++) {
                    data[frame] = bands[band][frame];
                    energyBefore[frame + 1] += bands[band][frame] * bands[band][frame];
                }
                FFT.forwardReal(data);
                for (int bin = 0; bin < BINS; bin++) {
                    real[band][bin] = (float) data[2 * bin];
                    imaginary[band][bin] = (float) data[2 * bin + 1];
                }
            }
            for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
                energyBefore[frame + 1] += energyBefore[frame];
            }
        }
    }

    private final List<Block> blocks;

    OnsetIndex(List<Block> blocks) {
        this.blocks = blocks;
    }

    static int blocksFor(int frames) {
        return (frames + MAX_PROBE_FRAMES) / BLOCK_STEP + 1;
    }

    /** The first block starts early, so that a probe may overhang the reference's start. */
    static int firstFrameOf(int block) {
        return block * BLOCK_STEP - MAX_PROBE_FRAMES;
    }

    /** The normalised correlation of a probe's centre with the reference, over at least some positions. */
    MatchScores search(PowerSpectrogram excerpt, double speed, SampleSpan positions) {
        float[][] features = OnsetFeatures.of(excerpt, speed);
        int frames = features[0].length;
        int length = (int) ((frames - 1) * speed) + 1;
        Arrays.setAll(features, band -> stretch(features[band], speed, length));
        Block probe = new Block(features);
        double energy = probe.energyBefore[length];
        double centre = (frames - 1) * speed / 2 - MAX_PROBE_FRAMES;
        int firstBlock = blockOf(positions.from() / HOP - centre);
        int lastBlock = blockOf(positions.to() / HOP - centre);
        double[] values = new double[(lastBlock - firstBlock + 1) * BLOCK_STEP];
        for (int block = firstBlock; block <= lastBlock; block++) {
            double[] products = correlate(blocks.get(block), probe);
            float[] energyBefore = blocks.get(block).energyBefore;
            for (int i = 0, at = (block - firstBlock) * BLOCK_STEP; i < BLOCK_STEP; i++) {
                double under = energyBefore[i + length] - energyBefore[i];
                values[at + i] = products[i] / Math.sqrt(energy * (under > energy / 4 ? under : energy / 4) + 1e-12);
            }
        }
        // Chance alone gives about this much, however much of the range is silence.
        double chance = 1.6 / Math.sqrt(BANDS * length);
        return new MatchScores(
                excerpt.centre(),
                (firstBlock * BLOCK_STEP + centre) * HOP,
                HOP,
                MatchScores.standardize(values, chance));
    }

    private int blockOf(double frame) {
        return (int) Math.max(0, Math.min(blocks.size() - 1, frame / BLOCK_STEP));
    }

    private static double[] correlate(Block block, Block probe) {
        float[] real = new float[BINS];
        float[] imaginary = new float[BINS];
        for (int band = 0; band < BANDS; band++) {
            addProducts(block.real[band], probe.real[band], 1, block.imaginary[band], probe.imaginary[band], real);
            addProducts(
                    block.imaginary[band], probe.real[band], -1, block.real[band], probe.imaginary[band], imaginary);
        }
        double[] products = new double[2 * BINS];
        for (int bin = 0; bin < BINS; bin++) {
            products[2 * bin] = real[bin];
            products[2 * bin + 1] = imaginary[bin];
        }
        FFT.inverseReal(products);
        return products;
    }

    private static void addProducts(float[] a, float[] b, float sign, float[] c, float[] d, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i] + sign * c[i] * d[i];
        }
    }

    private static float[] stretch(float[] frames, double speed, int length) {
        float[] stretched = new float[length];
        for (int i = 0; i < length; i++) {
            double place = i / speed;
            int below = Math.min(frames.length - 2, (int) place);
            stretched[i] = (float) (frames[below] + (place - below) * (frames[below + 1] - frames[below]));
        }
        return stretched;
    }
}
