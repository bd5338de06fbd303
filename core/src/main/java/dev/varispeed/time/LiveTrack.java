package dev.varispeed.time;

import dev.varispeed.math.DoubleDouble;
import java.nio.DoubleBuffer;

/** A speed that the caller sets while the stream runs: a queue of speeds for single frames, then one ramp, then a hold. */
public final class LiveTrack extends Track {
    /** The frames whose speeds can be queued, which is more than a block and the longest filter's look-ahead. */
    private static final int QUEUE_FRAMES = 1 << 12;

    private final double inputRate;
    private final double outputRate;
    private final double minSpeed;
    private final double maxSpeed;
    private final TrackSegment probe = new TrackSegment();

    private final DoubleDouble rampPosition = new DoubleDouble();
    private long rampStart;
    private double rampFrames;
    private double fromSpeed;
    private double toSpeed;

    /** Speed, and position as two doubles, for each frame from {@code queueStart} to {@code rampStart}. */
    private final double[] queue = new double[3 * QUEUE_FRAMES];

    private long queueStart;
    private boolean queued;

    public LiveTrack(double inputRate, double outputRate, double minSpeed, double maxSpeed) {
        this.inputRate = inputRate;
        this.outputRate = outputRate;
        this.minSpeed = minSpeed;
        this.maxSpeed = maxSpeed;
        restart(false);
    }

    /** Back to frame zero, at the speed that was last set or the one nearest to 1. */
    public void restart(boolean keepSpeed) {
        double speed = keepSpeed ? toSpeed : Math.max(minSpeed, Math.min(maxSpeed, 1));
        rampPosition.set(0, 0);
        startRamp(0, speed, speed, 0);
    }

    public void requireInRange(double speed) {
        if (!(speed >= minSpeed && speed <= maxSpeed)) {
            throw new IllegalArgumentException(
                    "speed " + speed + " is outside this resampler's range, " + minSpeed + " to " + maxSpeed);
        }
    }

    /** From a frame on, moves linearly to a speed and stays there; zero frames make a step. */
    public void ramp(long frame, double speed, long frames) {
        // Speeds that were queued for frames not yet delivered count for nothing: how many there are depends on blocks.
        long last = Math.max(queueStart, frame - 1);
        if (queued && last < rampStart) {
            int slot = slotOf(last);
            rampPosition.set(queue[slot + 1], queue[slot + 2]);
            startRamp(last, queue[slot], queue[slot], 0);
        }
        double current = speedAt(frame);
        rampPositionAt((double) frame, probe);
        rampPosition.set(probe.position);
        startRamp(frame, frames == 0 ? speed : current, speed, frames);
    }

    private void startRamp(long frame, double from, double to, long frames) {
        rampStart = frame;
        queueStart = frame;
        rampFrames = (double) frames;
        fromSpeed = from;
        toSpeed = to;
        queued = false;
    }

    /** The first frame whose speed is not queued, given the next frame to be delivered. */
    public long queueEnd(long nextFrame) {
        return queued ? Math.max(nextFrame, rampStart + 1) : nextFrame;
    }

    /**
     * Takes the speeds of the frames from {@link #queueEnd} on. Speed is linear between them.
     *
     * @return the frame from which the track has changed
     */
    public long enqueue(long nextFrame, DoubleBuffer speeds, int count) {
        long changed = queued ? Math.max(nextFrame, rampStart) : nextFrame;
        int left = count;
        if (!queued || nextFrame > rampStart + 1) {
            ramp(nextFrame, speeds.get(), 0);
            queued = true;
            left--;
        }
        double scale = inputRate / outputRate / 2;
        for (; left > 0; left--) {
            int slot = slotOf(rampStart++);
            queue[slot] = toSpeed;
            queue[slot + 1] = rampPosition.high();
            queue[slot + 2] = rampPosition.low();
            double speed = speeds.get();
            rampPosition.add((toSpeed + speed) * scale);
            toSpeed = speed;
        }
        fromSpeed = toSpeed;
        return changed;
    }

    private static int slotOf(long frame) {
        return 3 * (int) (frame & (QUEUE_FRAMES - 1));
    }

    public double speedAt(long frame) {
        return frame < rampStart ? queue[slotOf(frame)] : rampSpeedAfter((double) (frame - rampStart));
    }

    private double rampSpeedAfter(double frames) {
        return frames >= rampFrames ? toSpeed : fromSpeed + (toSpeed - fromSpeed) * (frames / rampFrames);
    }

    @Override
    public double minStep() {
        return minSpeed * inputRate / outputRate;
    }

    @Override
    public double maxStep() {
        return maxSpeed * inputRate / outputRate;
    }

    @Override
    void compute(double frame, TrackSegment segment) {
        double scale = inputRate / outputRate;
        double start = (double) rampStart;
        double rampEnd = start + rampFrames;
        if (frame >= start) {
            double anchor = Math.max(TrackSegment.gridBefore(frame), frame < rampEnd ? start : rampEnd);
            rampPositionAt(anchor, segment);
            double slope = frame < rampEnd ? (toSpeed - fromSpeed) / rampFrames : 0;
            double end = frame < rampEnd ? rampEnd : Double.POSITIVE_INFINITY;
            segment.setParabola(anchor, end, rampSpeedAfter(anchor - start) * scale, slope * scale);
        } else if (frame >= (double) queueStart) {
            long whole = (long) frame;
            int slot = slotOf(whole);
            segment.position.set(queue[slot + 1], queue[slot + 2]);
            segment.setParabola(
                    (double) whole,
                    (double) (whole + 1),
                    queue[slot] * scale,
                    (speedAt(whole + 1) - queue[slot]) * scale);
        } else {
            // Only the filters' run-in before frame zero reads here: the first speed, continued backward.
            double anchor = TrackSegment.gridBefore(frame);
            double step = speedAt(queueStart) * scale;
            segment.position.set(anchor * step, 0);
            segment.setParabola(anchor, (double) queueStart, step, 0);
        }
    }

    private void rampPositionAt(double frame, TrackSegment segment) {
        double elapsed = frame - (double) rampStart;
        // Each step below waits for the one before, which is felt in small blocks, so those that change nothing are
        // skipped.
        if (elapsed == 0) {
            segment.position.set(rampPosition);
            return;
        }
        double ramped = Math.min(elapsed, rampFrames);
        segment.scratch.set(ramped, 0);
        segment.position.setParabola(segment.scratch, fromSpeed, ramped == 0 ? 0 : (toSpeed - fromSpeed) / rampFrames);
        if (elapsed > ramped) {
            segment.position.addProduct(elapsed - ramped, toSpeed);
        }
        if (inputRate != outputRate) {
            segment.position.multiply(inputRate);
            segment.position.divide(outputRate);
        }
        segment.position.add(rampPosition);
    }
}
