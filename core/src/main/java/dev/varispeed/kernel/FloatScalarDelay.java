package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayBlock.MIN_TERMS;
import static dev.varispeed.kernel.DelayBlock.ROW;

/** The delay line's float loops for any JVM. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarDelay implements DelayKernels<float[]> {
    /** Adding this rounds to a whole number, which then stands in the sum's low bits. */
    private static final double ROUNDER = 0x1.8p52;

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public SampleArrays<float[]> arrays() {
        return new FloatArrays();
    }

    @Override
    public void correlate(
            float[] firstTaps, float[] secondTaps, float[] in, float[] first, float[] second, int frames) {
        // Eight sums at once, since each waits on its own additions.
        for (int n = 0; n < frames; n += 4) {
            float a0 = 0;
            float a1 = 0;
            float a2 = 0;
            float a3 = 0;
            float b0 = 0;
            float b1 = 0;
            float b2 = 0;
            float b3 = 0;
            for (int i = 0; i < firstTaps.length; i++) {
                a0 += firstTaps[i] * in[n + i];
                b0 += secondTaps[i] * in[n + i];
                a1 += firstTaps[i] * in[n + i + 1];
                b1 += secondTaps[i] * in[n + i + 1];
                a2 += firstTaps[i] * in[n + i + 2];
                b2 += secondTaps[i] * in[n + i + 2];
                a3 += firstTaps[i] * in[n + i + 3];
                b3 += secondTaps[i] * in[n + i + 3];
            }
            first[n] = a0;
            first[n + 1] = a1;
            first[n + 2] = a2;
            first[n + 3] = a3;
            second[n] = b0;
            second[n + 1] = b1;
            second[n + 2] = b2;
            second[n + 3] = b3;
        }
    }

    @Override
    public void mix(float[] pages, DelayBlock block, float[] out, int offset, int frames) {
        mixEach(pages, block, out, offset, frames);
    }

    /** One output at a time. The vector twin uses this too, where a vector would be mostly wasted. */
    static void mixEach(float[] pages, DelayBlock block, float[] out, int offset, int frames) {
        int phases = block.phases;
        double time = 0;
        for (int k = 0; k < frames; k++) {
            double drift = block.drift.at(time);
            double rounded = drift + ROUNDER;
            float x = (float) (drift - (rounded - ROUNDER));
            int segment = (int) Double.doubleToRawLongBits(rounded);
            int whole = phases == 1 ? segment : Math.floorDiv(segment, phases);
            int at = block.indexOf(block.frame + k + whole, segment - whole * phases);
            float value = 0;
            for (int power = block.terms - 1; power >= MIN_TERMS; power--) {
                value = value * x + pages[at + power * ROW];
            }
            for (int power = MIN_TERMS - 1; power >= 0; power--) {
                value = value * x + pages[at + power * ROW];
            }
            out[offset + k] += value * (float) block.gain.at(time);
            time++;
        }
    }
}
