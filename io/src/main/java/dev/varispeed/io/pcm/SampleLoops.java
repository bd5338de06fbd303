package dev.varispeed.io.pcm;

/** The loops that every sample of a 16- or 24-bit file passes through. None calls or allocates. */
final class SampleLoops {
    /** Samples a pass: the arrays of one pass stay in the first-level cache. */
    static final int BLOCK = 2048;

    /** The dither's unit, in rounding steps. */
    static final float NOISE_UNIT = 0x1p-16f;

    // Adding 1.5 * 2^p to a number of p fraction bits rounds it to the nearest integer, left in the low bits.
    private static final float FLOAT_ROUNDER = 0x1.8p23f;
    private static final int FLOAT_ROUNDER_BITS = 0x4B40_0000;
    private static final double DOUBLE_ROUNDER = 0x1.8p52;

    /** C2 before JDK 19 vectorises a loop that loads its counter, but not one that computes with it. */
    private static final int[] COUNT = new int[BLOCK];

    static {
        for (int i = 0; i < BLOCK; i++) {
            COUNT[i] = i;
        }
    }

    private SampleLoops() {}

    static void shortsToFloats(short[] in, float[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = in[i] * 0x1p-15f;
        }
    }

    static void intsToFloats(int[] in, float[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = in[i] * 0x1p-31f;
        }
    }

    static void intsToDoubles(int[] in, double[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = in[i] * 0x1p-31;
        }
    }

    static void widenShorts(short[] in, int[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = in[i] << 16;
        }
    }

    static void narrowToShorts(int[] in, short[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (short) in[i];
        }
    }

    /** Three bytes to the top of an int; {@code low} is the place of the least significant, 0 or 2. */
    static void unpack24(byte[] in, int low, int[] out, int count) {
        int high = 2 - low;
        for (int i = 0; i < count; i++) {
            out[i] = (in[3 * i + low] & 0xFF) << 8 | (in[3 * i + 1] & 0xFF) << 16 | in[3 * i + high] << 24;
        }
    }

    static void pack24(int[] in, int low, byte[] out, int count) {
        int high = 2 - low;
        for (int i = 0; i < count; i++) {
            int value = in[i];
            out[3 * i + low] = (byte) value;
            out[3 * i + 1] = (byte) (value >> 8);
            out[3 * i + high] = (byte) (value >> 16);
        }
    }

    /**
     * Triangular noise in {@link #NOISE_UNIT}s, a function of each sample's index alone: the difference of the halves
     * of a hash (the constants are those of Wellons's lowbias32). It repeats after 2^32 samples.
     */
    static void triangularNoise(long firstIndex, int[] out, int count) {
        int first = (int) firstIndex;
        for (int i = 0; i < count; i++) {
            int hash = first + COUNT[i];
            hash = (hash ^ hash >>> 16) * 0x7FEB_352D;
            hash = (hash ^ hash >>> 15) * 0x846C_A68B;
            hash ^= hash >>> 16;
            out[i] = (hash & 0xFFFF) - (hash >>> 16);
        }
    }

    /** Right for results under 2^22 in size. */
    static void round(float[] in, int offset, float scale, int[] noise, int[] out, int count) {
        for (int i = 0; i < count; i++) {
            float steps = in[offset + i] * scale + noise[i] * NOISE_UNIT;
            out[i] = Float.floatToRawIntBits(steps + FLOAT_ROUNDER) - FLOAT_ROUNDER_BITS;
        }
    }

    /** Right for results that fit an int. */
    static void round(double[] in, int offset, double scale, int[] noise, int[] out, int count) {
        for (int i = 0; i < count; i++) {
            double steps = in[offset + i] * scale + noise[i] * (double) NOISE_UNIT;
            out[i] = (int) Double.doubleToRawLongBits(steps + DOUBLE_ROUNDER);
        }
    }

    /** The largest size, or NaN if there is one. Sizes are ordered as their bits are, and integers compare faster. */
    static float peak(float[] in, int offset, int count) {
        int peak = 0;
        for (int i = 0; i < count; i++) {
            int size = Float.floatToRawIntBits(in[offset + i]) & Integer.MAX_VALUE;
            // Seldom true, so quicker than Math.max, which waits for the turn before it.
            if (size > peak) {
                peak = size;
            }
        }
        return Float.intBitsToFloat(peak);
    }

    static double peak(double[] in, int offset, int count) {
        long peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Double.doubleToRawLongBits(in[offset + i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(peak);
    }

    static void floatsToDoubles(float[] in, int inOffset, double[] out, int outOffset, int count) {
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = in[inOffset + i];
        }
    }

    static void doublesToFloats(double[] in, int inOffset, float[] out, int outOffset, int count) {
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = (float) in[inOffset + i];
        }
    }
}
