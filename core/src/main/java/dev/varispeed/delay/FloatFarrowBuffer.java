package dev.varispeed.delay;

import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.kernel.DelayRun;

/** Runs every subfilter once as the signal arrives, which leaves a reader only Horner's rule. */
final class FloatFarrowBuffer extends DelayBuffer {
    /** The rounding of a float position, over this many segments, is about -96 dB of a tone near Nyquist. */
    private static final double DRIFT_AT_96_DB = 64;

    private static final int SHORTEST_RUN = 16;

    private final DelayKernels kernels;
    private final float[][] taps;
    private final float[] input;
    private final float[] filtered = new float[CHUNK_FRAMES + DelayKernels.PADDING];
    private final float[] pages;
    private final DelayRun run;
    private final double longestDrift;

    FloatFarrowBuffer(Subfilters subfilters, int frames, double passband, double attenuationDb, DelayKernels kernels) {
        super(subfilters, frames, subfilters.phases() * rowsOf(subfilters));
        this.kernels = kernels;
        taps = new float[subfilters.count()][subfilters.tapCount()];
        for (int plane = 0; plane < taps.length; plane++) {
            for (int i = 0; i < taps[plane].length; i++) {
                taps[plane][i] = (float) subfilters.taps(plane)[i];
            }
        }
        input = new float[subfilters.tapCount() + CHUNK_FRAMES + DelayKernels.PADDING];
        pages = new float[ringLength / DelayRun.PAGE * subfilters.phases() * rowsOf(subfilters) * DelayRun.ROW];
        run = new DelayRun(
                pages,
                subfilters.phases(),
                rowsOf(subfilters),
                ExtrapolationLimit.of(subfilters, passband, attenuationDb));
        longestDrift = DRIFT_AT_96_DB * Math.min(1, Math.pow(10, (96 - attenuationDb) / 20));
    }

    private static int rowsOf(Subfilters subfilters) {
        return Math.max(subfilters.terms(), DelayRun.MIN_TERMS);
    }

    @Override
    void store(double[] samples, int frames, int place) {
        int history = subfilters.tapCount() - 1;
        for (int n = 0; n < frames; n++) {
            input[history + n] = (float) samples[n];
        }
        int terms = subfilters.terms();
        for (int plane = 0; plane < taps.length; plane++) {
            kernels.correlate(taps[plane], input, filtered, frames);
            int row = plane % terms * DelayRun.ROW;
            for (int done = 0; done < frames; ) {
                int inPage = (place + done) & (DelayRun.PAGE - 1);
                int count = Math.min(frames - done, DelayRun.PAGE - inPage);
                System.arraycopy(filtered, done, pages, run.indexOf(place + done, plane / terms) + row, count);
                if (inPage < DelayKernels.PADDING) {
                    int padding = run.indexOf(place + done - DelayRun.PAGE, plane / terms) + row + DelayRun.PAGE;
                    System.arraycopy(filtered, done, pages, padding, Math.min(count, DelayKernels.PADDING - inPage));
                }
                done += count;
            }
        }
        System.arraycopy(input, frames, input, 0, history);
    }

    @Override
    double evaluate(int place, int phase, double x) {
        int constant = run.indexOf(place, phase);
        double value = 0;
        for (int power = subfilters.terms() - 1; power >= 0; power--) {
            value = value * x + pages[constant + power * DelayRun.ROW];
        }
        return value;
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames) {
        int phases = subfilters.phases();
        for (int done = 0; done < frames; ) {
            double now = time + done;
            int count = Math.min(frames - done, DelayRun.MAX_FRAMES);
            double steepest = delay.steepest(now, count) * phases;
            if (steepest * count > longestDrift) {
                count = (int) (longestDrift / steepest) & -SHORTEST_RUN;
            }
            if (count == 0) {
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
                        -phases * delay.twist(),
                        steepest);
                run.gain(gain.at(now), gain.slopeAt(now), gain.bendAt(now), gain.twist());
                kernels.mix(run, out, offset + done, count);
            }
            done += count;
        }
    }
}
