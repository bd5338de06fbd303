package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.signal.Fft;
import java.io.IOException;
import java.util.Arrays;

/** The reference's onsets, kept as spectra, so that a probe is correlated with hours of them in milliseconds. */
final class OnsetIndex {
    /** The most frames in a probe, once it is stretched to the reference's speed. */
    static final int LONGEST_PROBE = 400;

    private static final int SIZE = 2048;
    private static final int BINS = SIZE / 2 + 1;
    private static final int STEP = SIZE - LONGEST_PROBE;

    /** Real and imaginary parts apart, so that the compiler can vectorise their products. */
    private static final class Spectrum {
        final float[] real = new float[BINS];
        final float[] imaginary = new float[BINS];
    }

    private final Fft fft = new Fft(SIZE);

    /** By block, then band. Block b starts at frame b * STEP - LONGEST_PROBE, so a probe may overhang the start. */
    private final Spectrum[][] spectra;

    /** The energy of all frames before each one, counted from the start of block 0. */
    private final double[] energyBefore;

    OnsetIndex(OnsetFeatures reference) throws IOException {
        spectra = new Spectrum[(reference.frames() + LONGEST_PROBE) / STEP + 1][OnsetFeatures.BANDS];
        energyBefore = new double[spectra.length * STEP + LONGEST_PROBE + 1];
        for (int block = 0; block < spectra.length; block++) {
            float[][] bands = reference.read(block * STEP - LONGEST_PROBE, SIZE);
            for (int frame = 0; frame < SIZE; frame++) {
                double energy = 0;
                for (float[] band : bands) {
                    energy += band[frame] * band[frame];
                }
                energyBefore[block * STEP + frame + 1] = energyBefore[block * STEP + frame] + energy;
            }
            Arrays.setAll(spectra[block], band -> spectrum(bands[band]));
        }
    }

    /** The normalised correlation of a probe, centred on a time, with the reference over at least some positions. */
    MatchScores search(float[][] probe, double time, double speed, SampleSpan positions) {
        int length = (int) ((probe[0].length - 1) * speed) + 1;
        Spectrum[] probeSpectra = new Spectrum[OnsetFeatures.BANDS];
        double energy = Double.MIN_NORMAL;
        for (int band = 0; band < OnsetFeatures.BANDS; band++) {
            float[] stretched = stretch(probe[band], speed, length);
            for (float value : stretched) {
                energy += value * value;
            }
            probeSpectra[band] = spectrum(stretched);
        }
        double centre = (probe[0].length - 1) * speed / 2 - LONGEST_PROBE;
        int firstBlock = blockOf(positions.from() / OnsetFeatures.HOP - centre);
        int lastBlock = blockOf(positions.to() / OnsetFeatures.HOP - centre);
        double[] values = new double[(lastBlock - firstBlock + 1) * STEP];
        for (int block = firstBlock; block <= lastBlock; block++) {
            double[] products = correlate(spectra[block], probeSpectra);
            for (int i = 0; i < STEP; i++) {
                int frame = block * STEP + i;
                double under = energyBefore[frame + length] - energyBefore[frame];
                values[frame - firstBlock * STEP] =
                        products[i] / Math.sqrt(energy * Math.max(under, energy / 4) + 1e-12);
            }
        }
        // Chance alone gives about this much, however much of the range is silence.
        double chance = 1.6 / Math.sqrt(OnsetFeatures.BANDS * length);
        return new MatchScores(
                time,
                (firstBlock * STEP + centre) * OnsetFeatures.HOP,
                OnsetFeatures.HOP,
                MatchScores.standardize(values, chance));
    }

    private int blockOf(double frame) {
        return (int) Math.max(0, Math.min(spectra.length - 1, frame / STEP));
    }

    private double[] correlate(Spectrum[] block, Spectrum[] probe) {
        float[] real = new float[BINS];
        float[] imaginary = new float[BINS];
        for (int band = 0; band < OnsetFeatures.BANDS; band++) {
            Spectrum a = block[band];
            Spectrum b = probe[band];
            addProducts(a.real, b.real, 1, real);
            addProducts(a.imaginary, b.imaginary, 1, real);
            addProducts(a.imaginary, b.real, 1, imaginary);
            addProducts(a.real, b.imaginary, -1, imaginary);
        }
        double[] products = new double[2 * BINS];
        for (int bin = 0; bin < BINS; bin++) {
            products[2 * bin] = real[bin];
            products[2 * bin + 1] = imaginary[bin];
        }
        fft.inverseReal(products);
        return products;
    }

    private static void addProducts(float[] a, float[] b, float sign, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += sign * a[i] * b[i];
        }
    }

    private Spectrum spectrum(float[] frames) {
        double[] data = new double[2 * BINS];
        for (int i = 0; i < frames.length; i++) {
            data[i] = frames[i];
        }
        fft.forwardReal(data);
        Spectrum spectrum = new Spectrum();
        for (int bin = 0; bin < BINS; bin++) {
            spectrum.real[bin] = (float) data[2 * bin];
            spectrum.imaginary[bin] = (float) data[2 * bin + 1];
        }
        return spectrum;
    }

    private static float[] stretch(float[] frames, double speed, int length) {
        float[] stretched = new float[length];
        for (int i = 0; i < length; i++) {
            int below = Math.min(frames.length - 2, (int) (i / speed));
            stretched[i] = (float) (frames[below] + (i / speed - below) * (frames[below + 1] - frames[below]));
        }
        return stretched;
    }
}
