package dev.varispeed.kernel;

/** The delay line's loops for any JVM. */
final class ScalarDelayKernels implements DelayKernels {
    @Override
    public void correlate(float[] taps, float[] in, float[] out, int frames) {
        // Two sums at once, since a single one waits on its own additions.
        for (int n = 0; n < frames; n += 2) {
            float even = 0;
            float odd = 0;
            for (int i = 0; i < taps.length; i++) {
                even += taps[i] * in[n + i];
                odd += taps[i] * in[n + i + 1];
            }
            out[n] = even;
            out[n + 1] = odd;
        }
    }

    @Override
    public void correlate(double[] taps, double[] in, double[] out, int frames) {
        for (int n = 0; n < frames; n++) {
            double sum = 0;
            for (int i = 0; i < taps.length; i++) {
                sum += taps[i] * in[n + i];
            }
            out[n] = sum;
        }
    }

    @Override
    public void mix(DelayRun run, float[] out, int offset, int frames) {
        mixEach(run, out, offset, frames);
    }

    /** One output at a time. The vector twin uses this too, where a vector would be mostly wasted. */
    static void mixEach(DelayRun run, float[] out, int offset, int frames) {
        float[] pages = run.pages;
        for (int k = 0; k < frames; k++) {
            float drift = run.drift0 + k * (run.drift1 + k * (run.drift2 + k * run.drift3));
            float rounded = drift + DelayRun.ROUNDER;
            float x = drift - (rounded - DelayRun.ROUNDER);
            int segment = run.phase + Float.floatToRawIntBits(rounded) - DelayRun.ROUNDER_BITS;
            int whole = run.wholeFrames(segment);
            int at = run.indexOf(run.frame + k + whole, segment - whole * run.phases);
            float value = 0;
            for (int power = run.terms - 1; power >= DelayRun.MIN_TERMS; power--) {
                value = value * x + pages[at + power * DelayRun.ROW];
            }
            for (int power = DelayRun.MIN_TERMS - 1; power >= 0; power--) {
                value = value * x + pages[at + power * DelayRun.ROW];
            }
            out[offset + k] += value * (run.gain0 + k * (run.gain1 + k * (run.gain2 + k * run.gain3)));
        }
    }
}
