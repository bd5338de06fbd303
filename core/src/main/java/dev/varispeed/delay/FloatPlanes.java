package dev.varispeed.delay;

import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.kernel.DelayRun;

/** Runs every subfilter once as the signal arrives, which leaves a reader only Horner's rule. */
final class FloatPlanes extends Line {
    /** The rounding of a float position, over this many segments, is about -96 dB of a tone near Nyquist. */
    private static final double DRIFT_AT_96_DB = 64;

    /** Keeps the turn of the delay within one vector so small that its ends tell which segments it touches. */
    private static final double SHARPEST_BEND = 1e-3;

    private static final int SHORTEST_RUN = 16;
    private static final int LONGEST_RUN = 4096;

    private final DelayKernels kernels;
    private final float[][] taps;
    private final float[] input;
    private final float[] filtered = new float[CHUNK_FRAMES + DelayKernels.PADDING];
    private final float[] planes;
    private final int stride;
    private final DelayRun run;
    private final double longestDrift;

    FloatPlanes(Subfilters subfilters, int frames, double attenuationDb, DelayKernels kernels) {
        super(subfilters, frames, subfilters.count());
        this.kernels = kernels;
        taps = new float[subfilters.count()][subfilters.tapCount()];
        for (int plane = 0; plane < taps.length; plane++) {
            for (int i = 0; i < taps[plane].length; i++) {
                taps[plane][i] = (float) subfilters.taps(plane)[i];
            }
        }
        input = new float[subfilters.tapCount() + CHUNK_FRAMES + DelayKernels.PADDING];
        // An odd number of cache lines past a power of two spreads the planes over the cache's sets.
        stride = ringLength + DelayKernels.PADDING + 80;
        planes = new float[taps.length * stride];
        run = new DelayRun(planes, subfilters.phases(), subfilters.terms(), ringLength, stride);
        longestDrift = DRIFT_AT_96_DB * Math.min(1, Math.pow(10, (96 - attenuationDb) / 20));
    }

    @Override
    void store(double[] samples, int frames, int place) {
        int history = subfilters.tapCount() - 1;
        for (int n = 0; n < frames; n++) {
            input[history + n] = (float) samples[n];
        }
        for (int plane = 0; plane < taps.length; plane++) {
            int ring = plane * stride;
            kernels.correlate(taps[plane], input, filtered, frames);
            copyWrapping(filtered, frames, planes, ring, place);
            System.arraycopy(planes, ring, planes, ring + ringLength, DelayKernels.PADDING);
        }
        System.arraycopy(input, frames, input, 0, history);
    }

    @Override
    double evaluate(int place, int phase, double x) {
        int terms = subfilters.terms();
        double value = 0;
        for (int power = terms - 1; power >= 0; power--) {
            value = value * x + planes[(phase * terms + power) * stride + place];
        }
        return value;
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames) {
        int phases = subfilters.phases();
        for (int done = 0; done < frames; ) {
            double now = time + done;
            int count = Math.min(frames - done, LONGEST_RUN);
            double steepest = delay.steepest(now, count) * phases;
            double bend = (Math.abs(delay.bendAt(now)) + 3 * count * Math.abs(delay.twist())) * phases;
            if (steepest * count > longestDrift) {
                count = (int) (longestDrift / steepest) & -SHORTEST_RUN;
            }
            if (count == 0 || bend > SHARPEST_BEND) {
                count = Math.min(frames - done, SHORTEST_RUN);
                super.mix(frame + done, delay, gain, now, out, offset + done, count);
            } else {
                double segments = (subfilters.halfLength() - delay.at(now)) * phases;
                double whole = Math.floor(segments);
                run.start((int) (frame + done), (int) whole);
                run.drift(
                        segments - whole - 0.5,
                        -phases * delay.slopeAt(now),
                        -phases * delay.bendAt(now),
                        -phases * delay.twist());
                run.gain(gain.at(now), gain.slopeAt(now), gain.bendAt(now), gain.twist());
                kernels.mix(run, out, offset + done, count);
            }
            done += count;
        }
    }
}
