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
        float[] planes = run.planes;
        int stride = run.stride;
        int top = (run.terms - 1) * stride;
        for (int k = 0; k < frames; k++) {
            float drift = run.driftAt(k);
            int shift = DelayRun.shiftOf(drift);
            float x = drift - shift;
            int constant = run.ringAt(shift) + ((run.frameAt(shift) + k) & run.ringMask);
            float value = planes[constant + top];
            for (int at = constant + top - stride; at >= constant; at -= stride) {
                value = value * x + planes[at];
            }
            out[offset + k] += value * (run.gain0 + k * (run.gain1 + k * (run.gain2 + k * run.gain3)));
        }
    }
}
