package dev.varispeed.kernel;

/**
 * A reader's short trip along the outputs of a Farrow filter's subfilters. One object is refilled for every trip.
 *
 * <p>The planes share one array, a ring for each phase and power. Output k reads {@code drift(k)} segments after the
 * middle of the segment that lies k frames after ({@code frame}, {@code phase}). Each ring is followed by a copy of its
 * first {@link DelayKernels#PADDING} elements.
 */
public final class DelayRun {
    final float[] planes;
    final int phases;
    final int terms;
    final int ringMask;
    final int stride;

    int frame;
    int phase;
    float drift0;
    float drift1;
    float drift2;
    float drift3;
    float gain0;
    float gain1;
    float gain2;
    float gain3;

    /** {@code ringLength} is a power of two, and {@code stride} the distance from one ring to the next. */
    public DelayRun(float[] planes, int phases, int terms, int ringLength, int stride) {
        this.planes = planes;
        this.phases = phases;
        this.terms = terms;
        this.ringMask = ringLength - 1;
        this.stride = stride;
    }

    /** Starts at a segment, counted in segments from the start of a frame. */
    public void start(int frame, int segment) {
        this.frame = frame;
        this.phase = segment;
    }

    public void drift(double c0, double c1, double c2, double c3) {
        drift0 = (float) c0;
        drift1 = (float) c1;
        drift2 = (float) c2;
        drift3 = (float) c3;
    }

    public void gain(double c0, double c1, double c2, double c3) {
        gain0 = (float) c0;
        gain1 = (float) c1;
        gain2 = (float) c2;
        gain3 = (float) c3;
    }

    float driftAt(float k) {
        return drift0 + k * (drift1 + k * (drift2 + k * drift3));
    }

    /** The whole number of segments nearest to a drift. The bias makes truncation round down. */
    static int shiftOf(float drift) {
        return (int) (drift + 4096.5) - 4096;
    }

    /** The frame that a shift leads to, for output 0. */
    int frameAt(int shift) {
        return frame + (phases == 1 ? phase + shift : Math.floorDiv(phase + shift, phases));
    }

    /** Where the ring of the constant term starts, for the phase that a shift leads to. */
    int ringAt(int shift) {
        return phases == 1 ? 0 : Math.floorMod(phase + shift, phases) * terms * stride;
    }
}
