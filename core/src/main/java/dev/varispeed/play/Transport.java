package dev.varispeed.play;

import java.nio.DoubleBuffer;

/**
 * A player's speed over time, and the travel that it adds up to, in source frames. Travel is counted from an anchor, which
 * moves at each command and every {@link #BATCH} frames after it. So no position depends on how the output is cut up.
 */
final class Transport {
    /** The most frames from one anchor to the next. */
    static final int BATCH = 256;

    /** Each frame's number from the anchor. As doubles, they let C2 vectorise a ramp. */
    private static final double[] COUNTS = new double[BATCH];

    static {
        for (int i = 0; i < BATCH; i++) {
            COUNTS[i] = i;
        }
    }

    // For each frame from the anchor on, once it is planned. A step is the source frames to an output frame.
    final double[] travel = new double[BATCH];
    final double[] steps = new double[BATCH];

    private final double stepPerSpeed;
    private double fromSpeed = 1;
    private double toSpeed = 1;
    private long rampFrames;

    /** The frames from the ramp's start to the anchor. */
    private long rampDone;

    /** The frames since the anchor. */
    private int elapsed;

    /** Whether the last frame had a speed of its own. The next such frame then continues from it. */
    private boolean perFrame;

    private double lastTravel;

    Transport(double stepPerSpeed) {
        this.stepPerSpeed = stepPerSpeed;
    }

    int elapsed() {
        return elapsed;
    }

    boolean isPerFrame() {
        return perFrame;
    }

    /** The speed at the next frame. */
    double speed() {
        return speedAt(rampDone + elapsed);
    }

    /** The step at the next frame. */
    double step() {
        return speed() * stepPerSpeed;
    }

    private double speedAt(long frame) {
        return frame >= rampFrames
                ? toSpeed
                : fromSpeed + (toSpeed - fromSpeed) * ((double) frame / (double) rampFrames);
    }

    /** Half the change of the step from one frame to the next. */
    private double bend() {
        return rampDone >= rampFrames ? 0 : (toSpeed - fromSpeed) / (double) rampFrames * stepPerSpeed / 2;
    }

    /** From the anchor to the next frame. */
    double nextTravel() {
        return perFrame
                ? lastTravel + toSpeed * stepPerSpeed
                : elapsed * (speedAt(rampDone) * stepPerSpeed + elapsed * bend());
    }

    /** Moves the anchor to the next frame, and returns the travel to it. */
    double anchor() {
        double distance = nextTravel();
        rampDone = Math.min(rampFrames, rampDone + elapsed);
        elapsed = 0;
        perFrame = false;
        return distance;
    }

    /** The frames that can be planned before the anchor must move on. */
    int room() {
        return (int) (rampDone < rampFrames ? Math.min(BATCH, rampFrames - rampDone) : BATCH) - elapsed;
    }

    /** Moves the anchor on when there is no room left, and returns the travel to it. */
    double renew() {
        if (!perFrame) {
            return anchor();
        }
        double distance = lastTravel;
        lastTravel = 0;
        elapsed = 0;
        return distance;
    }

    /** Starts a ramp at the anchor, which is at the next frame. Zero frames make a step. */
    void ramp(double speed, long frames) {
        fromSpeed = speed();
        toSpeed = speed;
        rampFrames = frames;
        rampDone = 0;
    }

    /** Plans the next frames from the ramp. */
    void plan(int frames) {
        double step = speedAt(rampDone) * stepPerSpeed;
        double bend = bend();
        for (int i = elapsed; i < elapsed + frames; i++) {
            travel[i] = COUNTS[i] * (step + COUNTS[i] * bend);
        }
        for (int i = elapsed; i < elapsed + frames; i++) {
            steps[i] = step + COUNTS[i] * (2 * bend);
        }
        elapsed += frames;
    }

    /** Plans the next frames from their own speeds, which are linear in between. No ramp may be under way. */
    void plan(int frames, DoubleBuffer speeds) {
        for (int i = elapsed; i < elapsed + frames; i++) {
            double speed = speeds.get();
            lastTravel = perFrame ? lastTravel + (toSpeed + speed) * (stepPerSpeed / 2) : 0;
            perFrame = true;
            toSpeed = speed;
            travel[i] = lastTravel;
            steps[i] = speed * stepPerSpeed;
        }
        elapsed += frames;
    }
}
