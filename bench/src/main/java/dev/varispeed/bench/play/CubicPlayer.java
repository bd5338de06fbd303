package dev.varispeed.bench.play;

/** The usual sampler's voice: four-point Hermite interpolation at a fixed-point position, with no filter. */
final class CubicPlayer {
    private CubicPlayer() {}

    /** Fills the output from a position on, at a steady speed. */
    static void read(float[] samples, double start, double speed, float[] out) {
        long position = (long) (start * 0x1p32);
        long step = Math.round(speed * 0x1p32);
        for (int n = 0; n < out.length; n++) {
            int at = (int) (position >> 32);
            float x = Float.intBitsToFloat((int) position >>> 9 | 0x3F80_0000) - 1;
            float slope = (samples[at + 1] - samples[at - 1]) * 0.5f;
            float fall = samples[at] - samples[at + 1];
            float sum = slope + fall;
            float cubic = sum + fall + (samples[at + 2] - samples[at]) * 0.5f;
            out[n] = ((cubic * x - (sum + cubic)) * x + slope) * x + samples[at];
            position += step;
        }
    }
}
