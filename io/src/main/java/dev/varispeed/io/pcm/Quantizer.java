package dev.varispeed.io.pcm;

import org.jspecify.annotations.Nullable;

/** Rounds interleaved samples to integers of one depth, with dither and saturation, a block at a time. */
public final class Quantizer {
    /** The most samples in one call. */
    public static final int BLOCK = SampleLoops.BLOCK;

    /** Deeper than this, float arithmetic would itself round the dither coarsely. */
    private static final int MAX_FLOAT_BITS = 16;

    /** Samples beyond this size clip whatever is added to them, and could overflow the rounding loops. */
    private static final double FAR_OVER = 8;

    private final int bits;
    private final double scale;
    private final boolean dithered;
    private final Levels levels;
    private final @Nullable NoiseShaper shaper;
    private final int[] noise = new int[BLOCK];
    private final int[] rounded = new int[BLOCK];
    private final double[] widened = new double[BLOCK];
    private long index;

    private Quantizer(int bits, boolean dithered, @Nullable NoiseShaper shaper, Levels levels) {
        this.bits = bits;
        this.scale = (double) (1L << (bits - 1));
        this.dithered = dithered;
        this.shaper = shaper;
        this.levels = levels;
    }

    public static Quantizer flat(int bits, boolean dithered, Levels levels) {
        return new Quantizer(bits, dithered, null, levels);
    }

    public static Quantizer shaped(int bits, double rate, int channels, Levels levels) {
        return new Quantizer(bits, true, new NoiseShaper(rate, channels), levels);
    }

    /** Returns the integers in an array that the next call reuses. */
    public int[] round(float[] samples, int offset, int count) {
        if (bits > MAX_FLOAT_BITS || shaper != null) {
            SampleLoops.floatsToDoubles(samples, offset, widened, 0, count);
            return round(widened, 0, count);
        }
        nextNoise(count);
        SampleLoops.round(samples, offset, (float) scale, noise, rounded, count);
        if (mayClip(SampleLoops.peak(samples, offset, count))) {
            for (int i = 0; i < count; i++) {
                float sample = samples[offset + i];
                double clean = levels.clean(sample);
                rounded[i] = saturate(Math.abs(sample) < FAR_OVER ? rounded[i] : clean * scale);
            }
        }
        return rounded;
    }

    /** Returns the integers in an array that the next call reuses. */
    public int[] round(double[] samples, int offset, int count) {
        nextNoise(count);
        if (shaper == null && !mayClip(SampleLoops.peak(samples, offset, count))) {
            SampleLoops.round(samples, offset, scale, noise, rounded, count);
            return rounded;
        }
        for (int i = 0; i < count; i++) {
            double steps = Math.max(-FAR_OVER, Math.min(FAR_OVER, levels.clean(samples[offset + i]))) * scale;
            double noiseSteps = noise[i] * (double) SampleLoops.NOISE_UNIT;
            rounded[i] = saturate(shaper == null ? Math.rint(steps + noiseSteps) : shaper.round(steps, noiseSteps));
        }
        return rounded;
    }

    private void nextNoise(int count) {
        if (dithered) {
            SampleLoops.triangularNoise(index, noise, count);
            index += count;
        }
    }

    private boolean mayClip(double blockPeak) {
        return !levels.notePeak(blockPeak) || blockPeak * scale > scale - 2;
    }

    private int saturate(double steps) {
        if (steps >= -scale && steps < scale) {
            return (int) steps;
        }
        levels.countClipped();
        return (int) (steps < 0 ? -scale : scale - 1);
    }
}
