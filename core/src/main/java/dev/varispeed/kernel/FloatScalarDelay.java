package dev.varispeed.kernel;

import static dev.varispeed.kernel.DelayBlock.MIN_TERMS;
import static dev.varispeed.kernel.DelayBlock.ROW;
import static dev.varispeed.kernel.Fma.fma;

/** The delay line's float loops for any JVM. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarDelay implements DelayKernels<float[]> {
    /** Adding this rounds to a whole number, which then stands in the sum's low bits. */
    private static final double ROUNDER = 0x1.8p52;

    @Override
    public int groupFrames() {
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
        if (block.phases == 1 && block.terms == MIN_TERMS && block.maxSlope < 0.9) {
            mixEightTerms(pages, block, out, offset, frames);
        } else {
            mixEach(pages, block, out, offset, frames);
        }
    }

    /** The default filter, spelt out. Only coarse qualities have so few terms, so forward differences are exact enough. */
    private static void mixEightTerms(float[] pages, DelayBlock block, float[] out, int offset, int frames) {
        block.startGroups(1);
        long position = block.position;
        long step = block.step;
        long stepChange = block.stepChange;
        double gain = block.gain.constant();
        double gain1 = block.gain.linear() + block.gain.quadratic() + block.gain.cubic();
        double gain2 = 2 * block.gain.quadraticAt(1);
        double gain3 = 6 * block.gain.cubic();
        for (int n = offset; n < offset + frames; n++) {
            int at = block.indexAt(position);
            float x = FixedPoint.floatMantissa(position) - (float) 1.5;
            float square = x * x;
            float sum = fma(x, pages[at + 7 * ROW], pages[at + 6 * ROW]);
            sum = fma(sum, square, fma(x, pages[at + 5 * ROW], pages[at + 4 * ROW]));
            sum = fma(sum, square, fma(x, pages[at + 3 * ROW], pages[at + 2 * ROW]));
            sum = fma(sum, square, fma(x, pages[at + ROW], pages[at]));
            out[n] = fma(sum, (float) gain, out[n]);
            gain += gain1;
            gain1 += gain2;
            gain2 += gain3;
            position += step;
            step += stepChange;
            stepChange += block.thirdDifference;
        }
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
