package dev.varispeed.delay;

import dev.varispeed.math.Cubic;

/** Keeps the samples themselves, and runs the subfilters of one phase for every value that is read. */
final class DirectFormBuffer extends DelayBuffer {
    /** The ring twice over, so that the taps never wrap. */
    private final double[] samples;

    DirectFormBuffer(Subfilters subfilters, int frames) {
        super(subfilters, frames + subfilters.tapCount(), 2);
        samples = new double[2 * ringLength];
    }

    @Override
    void store(double[] chunk, int frames, int place) {
        int beforeEnd = Math.min(frames, ringLength - place);
        for (int ring = 0; ring < samples.length; ring += ringLength) {
            System.arraycopy(chunk, 0, samples, ring + place, beforeEnd);
            System.arraycopy(chunk, beforeEnd, samples, ring, frames - beforeEnd);
        }
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames) {
        for (int k = 0; k < frames; k++) {
            out[offset + k] += (float) (gain.at(time + k) * valueAt(frame + k, delay.at(time + k)));
        }
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, double[] out, int offset, int frames) {
        for (int k = 0; k < frames; k++) {
            out[offset + k] += gain.at(time + k) * valueAt(frame + k, delay.at(time + k));
        }
    }

    /** The signal {@code delay} frames before {@code frame}. */
    private double valueAt(long frame, double delay) {
        int phases = subfilters.phases();
        double segments = (subfilters.halfLength() - delay) * phases;
        double whole = Math.floor(segments);
        double x = segments - whole - 0.5;
        int place = (int) ((frame + Math.floorDiv((long) whole, phases)) & (ringLength - 1));
        int constant = Math.floorMod((long) whole, phases) * subfilters.terms();
        int oldest = place + ringLength - subfilters.tapCount() + 1;
        double value = 0;
        for (int power = subfilters.terms() - 1; power >= 0; power--) {
            double[] taps = subfilters.taps(constant + power);
            value *= x;
            for (int i = 0; i < taps.length; i++) {
                value += taps[i] * samples[oldest + i];
            }
        }
        return value;
    }
}
