package dev.varispeed;

import dev.varispeed.clock.ClockFilter;
import dev.varispeed.clock.FrameRing;
import dev.varispeed.clock.Servo;
import dev.varispeed.clock.SharedClock;
import java.nio.FloatBuffer;
import java.nio.ReadOnlyBufferException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Carries live audio from a producer to a consumer that runs on another clock, at a steady latency. It measures both
 * clocks from the times of the calls, and resamples by their ratio.
 *
 * <p>One thread calls {@link #write} and one calls {@link #read}; any thread may ask for the figures. No call blocks,
 * locks or, once warm, allocates. Samples are interleaved. Each clock may be up to 1% off its nominal rate.
 *
 * <pre>{@code
 * ClockBridge bridge = ClockBridge.builder(48_000, 48_000).channels(2).build();
 * bridge.warmUp();
 * bridge.write(captured); // on the producer's thread
 * bridge.read(toPlay); // on the consumer's
 * }</pre>
 */
public final class ClockBridge {
    private static final double WIDEST_CLOCK_ERROR = 0.01;
    private static final double WIDEST_SPEED_ERROR = 2.1 * WIDEST_CLOCK_ERROR + Servo.WIDEST_CORRECTION;

    /** The buffer holds this many times the target, and a margin. */
    private static final int TARGETS_IN_BUFFER = 4;

    private static final double BUFFER_MARGIN_SECONDS = 0.1;

    /** More excess than this would take the servo over six seconds to play off. */
    private static final double LONGEST_EXCESS_SECONDS = 0.03;

    private static final long NO_ORIGIN = Long.MIN_VALUE;

    private final double inputRate;
    private final double outputRate;
    private final int channels;
    private final double targetSeconds;
    private final FrameRing ring;
    private final SharedClock sharedClock = new SharedClock();
    private final AtomicLong originNanos = new AtomicLong(NO_ORIGIN);
    private final AtomicLong underruns = new AtomicLong();
    private final AtomicLong overruns = new AtomicLong();
    private final AtomicLong droppedFrames = new AtomicLong();
    private volatile double ratio = 1;
    private volatile double speed = 1;
    private volatile double latencySeconds;

    // The producer's own.
    private final ClockFilter producerClock;
    private volatile boolean overflowing;

    // The consumer's own.
    private final ClockFilter consumerClock;
    private final Resampler resampler;
    private final Servo servo = new Servo();
    private boolean playing;
    private int lastBlockFrames;
    private long skippedFrames;
    private long writtenAtUnderrun;

    private ClockBridge(Builder builder) {
        inputRate = builder.inputRate;
        outputRate = builder.outputRate;
        channels = builder.channels;
        targetSeconds = builder.targetSeconds;
        resampler = Resampler.builder(inputRate, outputRate)
                .channels(channels)
                .quality(builder.quality)
                .speedRange(1 - WIDEST_SPEED_ERROR, 1 + WIDEST_SPEED_ERROR)
                .build();
        if (targetSeconds * inputRate <= resampler.latency()) {
            throw new IllegalArgumentException("target latency " + targetSeconds + " s is no longer than the "
                    + resampler.latency() + " frames that the resampler looks ahead");
        }
        double capacity = Math.ceil((TARGETS_IN_BUFFER * targetSeconds + BUFFER_MARGIN_SECONDS) * inputRate);
        if (capacity * channels > 1 << 28) {
            throw new IllegalArgumentException(
                    "target latency " + targetSeconds + " s needs a buffer of more than a gigabyte");
        }
        ring = new FrameRing((int) capacity, channels);
        producerClock = new ClockFilter(inputRate, WIDEST_CLOCK_ERROR, targetSeconds);
        consumerClock = new ClockFilter(outputRate, WIDEST_CLOCK_ERROR, targetSeconds);
    }

    /**
     * Starts a bridge between two nominal rates, in frames a second.
     *
     * @param inputRate the producer's
     * @param outputRate the consumer's
     * @return a builder with the default settings
     */
    public static Builder builder(double inputRate, double outputRate) {
        return new Builder(inputRate, outputRate);
    }

    /** Gets the resampler compiled, as {@link Resampler#warmUp} does. Call it before the audio threads start. */
    public void warmUp() {
        resampler.warmUp();
    }

    /** {@return whether {@link #warmUp} has been called and succeeded, as in {@link Resampler#isWarm}} */
    public boolean isWarm() {
        return resampler.isWarm();
    }

    /**
     * Writes at the time {@link System#nanoTime}.
     *
     * @param frames whole interleaved frames
     */
    public void write(FloatBuffer frames) {
        write(frames, System.nanoTime());
    }

    /**
     * The producer's call: takes all the frames that remain in the buffer. What does not fit is dropped and counted.
     *
     * @param frames whole interleaved frames
     * @param nanos when the block was complete, on the same timer as the consumer's timestamps
     */
    public void write(FloatBuffer frames, long nanos) {
        int count = wholeFrames(frames);
        if (count == 0) {
            return;
        }
        producerClock.observe(count, seconds(nanos));
        int dropped = count - ring.write(frames);
        frames.position(frames.limit());
        if (dropped > 0) {
            droppedFrames.addAndGet(dropped);
            overruns.addAndGet(overflowing ? 0 : 1);
        }
        overflowing = dropped > 0;
        sharedClock.publish(ring.written(), producerClock.time(), producerClock.rate());
    }

    /**
     * Reads at the time {@link System#nanoTime}.
     *
     * @param frames room for whole interleaved frames
     */
    public void read(FloatBuffer frames) {
        read(frames, System.nanoTime());
    }

    /**
     * The consumer's call: fills all that remains of the buffer, with silence until the target latency has built up.
     *
     * @param frames room for whole interleaved frames
     * @param nanos when the block was asked for, on the same timer as the producer's timestamps
     */
    public void read(FloatBuffer frames, long nanos) {
        int count = wholeFrames(frames);
        if (frames.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        if (count == 0) {
            return;
        }
        consumerClock.observe(lastBlockFrames, seconds(nanos));
        lastBlockFrames = count;
        if (sharedClock.refresh() && (playing || ring.written() > writtenAtUnderrun)) {
            ratio = sharedClock.rate() / inputRate / (consumerClock.rate() / outputRate);
            play(frames, count);
        }
        silence(frames, frames.remaining() / channels);
    }

    /**
     * {@return the producer's clock over the consumer's, each as a share of its nominal rate: 1.0001 is 100 ppm fast}
     */
    public double ratio() {
        return ratio;
    }

    /** {@return the speed of the latest block: the {@link #ratio}, plus the servo's correction} */
    public double speed() {
        return speed;
    }

    /**
     * {@return the latency at the latest read, with jitter averaged out: the time from the write that ends with a frame
     * to the read that starts with it} It includes the resampler's look-ahead, and not the devices' own buffers.
     */
    public double latencySeconds() {
        return latencySeconds;
    }

    /** {@return how often the consumer has run dry} The silence before the first audio does not count. */
    public long underruns() {
        return underruns.get();
    }

    /** {@return how often input was thrown away, because the buffer was full or the latency far too long} */
    public long overruns() {
        return overruns.get();
    }

    /** {@return the input frames that overruns have thrown away} */
    public long droppedFrames() {
        return droppedFrames.get();
    }

    private void play(FloatBuffer frames, int count) {
        if (excessSeconds() > Math.min(targetSeconds, LONGEST_EXCESS_SECONDS)) {
            skipExcess();
        }
        double excess = excessSeconds();
        latencySeconds = targetSeconds + excess;
        if (!playing) {
            long early = Math.max(0, Math.round(-excess * outputRate));
            if (early >= count) {
                return;
            }
            silence(frames, (int) early);
            excess = Math.max(0, excess);
            servo.restart();
            playing = true;
        }
        speed = ratio * (1 + servo.correction(excess, count / outputRate));
        resampler.setSpeed(speed);
        while (frames.hasRemaining()) {
            long written = ring.written();
            FloatBuffer input = ring.peek(resampler.inputFramesNeeded(frames.remaining() / channels));
            int offered = input.remaining();
            int room = frames.remaining();
            resampler.process(input, frames);
            ring.consume((offered - input.remaining()) / channels);
            if (input.remaining() == offered && frames.remaining() == room) {
                underruns.incrementAndGet();
                writtenAtUnderrun = written;
                playing = false;
                return;
            }
        }
    }

    /** Drops the oldest frames down to the target, but never so many that a block of new ones could not be played. */
    private void skipExcess() {
        long spare = ring.available() - resampler.inputFramesNeeded(lastBlockFrames);
        int skipped = (int) Math.min(spare, Math.round(excessSeconds() * inputRate));
        if (skipped > 0) {
            ring.consume(skipped);
            skippedFrames += skipped;
            droppedFrames.addAndGet(skipped);
            overruns.addAndGet(overflowing ? 0 : 1);
            servo.restart();
        }
    }

    private double excessSeconds() {
        double queued = sharedClock.framesAt(consumerClock.time()) - (double) skippedFrames - resampler.position();
        return queued / sharedClock.rate() - targetSeconds;
    }

    /** Times count from the first call, since a double cannot hold every value of a nanosecond timer exactly. */
    private double seconds(long nanos) {
        if (originNanos.get() == NO_ORIGIN) {
            originNanos.compareAndSet(NO_ORIGIN, nanos == NO_ORIGIN ? nanos + 1 : nanos);
        }
        return (double) (nanos - originNanos.get()) * 1e-9;
    }

    private int wholeFrames(FloatBuffer frames) {
        if (frames.remaining() % channels != 0) {
            throw new IllegalArgumentException(
                    frames.remaining() + " samples are not whole frames of " + channels + " channels");
        }
        return frames.remaining() / channels;
    }

    private void silence(FloatBuffer frames, int count) {
        for (int i = 0; i < count * channels; i++) {
            frames.put(0);
        }
    }

    /** The settings of a bridge: by default one channel, high quality and a target latency of 30 ms. */
    public static final class Builder {
        private final double inputRate;
        private final double outputRate;
        private int channels = 1;
        private Quality quality = Quality.HIGH;
        private double targetSeconds = 0.03;

        private Builder(double inputRate, double outputRate) {
            this.inputRate = inputRate;
            this.outputRate = outputRate;
        }

        /**
         * Samples in a frame.
         *
         * @param channels 1 to 1,024
         * @return this builder
         */
        public Builder channels(int channels) {
            this.channels = channels;
            return this;
        }

        /**
         * The resampler's promise. A higher one looks further ahead, which leaves less of the target for jitter.
         *
         * @param quality a preset, or any {@link Quality#of}
         * @return this builder
         */
        public Builder quality(Quality quality) {
            this.quality = quality;
            return this;
        }

        /**
         * The latency to hold, at most 10 s. It must cover the longest burst of each side, their jitter and the
         * resampler's look-ahead.
         *
         * @param latency more than zero
         * @return this builder
         * @throws IllegalArgumentException if it is out of range
         */
        public Builder targetLatency(Duration latency) {
            if (latency.isNegative() || latency.isZero() || latency.compareTo(Duration.ofSeconds(10)) > 0) {
                throw new IllegalArgumentException("target latency " + latency + " is outside 0 to 10 s");
            }
            targetSeconds = (double) latency.toNanos() * 1e-9;
            return this;
        }

        /**
         * Builds the bridge.
         *
         * @return a bridge that is empty
         * @throws IllegalArgumentException if a setting is out of range, or the target is within the look-ahead
         */
        public ClockBridge build() {
            return new ClockBridge(this);
        }
    }
}
