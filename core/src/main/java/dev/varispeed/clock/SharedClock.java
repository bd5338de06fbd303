package dev.varispeed.clock;

/** Hands the producer's clock to the consumer through a sequence lock. The reader never waits: it keeps its last copy. */
public final class SharedClock {
    private volatile long version;
    private volatile long sharedFrames;
    private volatile double sharedTime;
    private volatile double sharedRate;

    private long frames;
    private double time;
    private double rate;

    /** The producer's call: it had delivered so many frames at this time, and runs at this rate. */
    public void publish(long frames, double time, double rate) {
        long before = version;
        version = before + 1;
        sharedFrames = frames;
        sharedTime = time;
        sharedRate = rate;
        version = before + 2;
    }

    /** The consumer's call: copies the latest whole state, and returns whether there has ever been one. */
    public boolean refresh() {
        long before = version;
        long newFrames = sharedFrames;
        double newTime = sharedTime;
        double newRate = sharedRate;
        if (before % 2 == 0 && before == version) {
            frames = newFrames;
            time = newTime;
            rate = newRate;
        }
        return rate > 0;
    }

    /** The frames that a producer with no blocks and no jitter would have delivered by a time. */
    public double framesAt(double seconds) {
        return (double) frames + (seconds - time) * rate;
    }

    public double rate() {
        return rate;
    }
}
