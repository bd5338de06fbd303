package dev.varispeed;

import dev.varispeed.engine.Engine;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.time.Track;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Resamples one stream at a fixed ratio, along a {@link SpeedCurve}, or at a speed that is set while it runs.
 *
 * <p>Output frame 0 is input frame 0, and N frames become exactly {@code ceil(N * outputRate / inputRate)}. The output
 * is the same, bit for bit, however the input is cut into blocks. Once warm, streaming neither allocates nor locks. A
 * call that throws has changed nothing. A resampler is for one thread at a time.
 *
 * <pre>{@code
 * Resampler resampler = Resampler.builder(44_100, 48_000).channels(2).build();
 * float[] converted = resampler.processAll(new float[2 * 44_100]); // 48,000 frames
 * }</pre>
 */
public final class Resampler {
    private static final int MAX_CHANNELS = 1024;

    private final Recipe recipe;
    private final Engine<?> engine;
    private final StreamCalls calls;
    private boolean warm;

    Resampler(Recipe recipe) {
        this.recipe = recipe;
        engine = recipe.newEngine();
        calls = new StreamCalls(engine, recipe.channels());
    }

    /**
     * Starts on a resampler between two rates, each read as its shortest decimal, in a ratio from 1/4096 to 4096.
     *
     * @param inputRate in frames a second
     * @param outputRate in frames a second
     * @return a builder with the default settings
     * @throws IllegalArgumentException if a rate or their ratio is out of range
     */
    public static Builder builder(double inputRate, double outputRate) {
        return new Builder(inputRate, outputRate);
    }

    /** {@return the kernels that this JVM runs, such as {@code "vector, 256 bits"} or {@code "scalar"}} */
    public static String kernel() {
        int bits = KernelChoice.fastest().vectorBits();
        return bits == 0 ? "scalar" : "vector, " + bits + " bits";
    }

    /**
     * Describes the stages that the samples pass through, one numbered line to a stage, and then the latency. The text
     * is for people, and may change in any release.
     *
     * @return several lines, with no break after the last
     */
    public String explain() {
        return engine.plan() + "\nLatency: at most " + latency() + " input frames";
    }

    /** {@return samples in a frame} */
    public int channels() {
        return recipe.channels();
    }

    /**
     * Resamples a whole interleaved signal, and is then ready for the next, at the speed that was last set.
     *
     * @param interleaved the input, in whole frames
     * @return the output, in the same layout
     * @throws IllegalStateException if a stream is under way
     */
    public float[] processAll(float[] interleaved) {
        return calls.whole(new float[][] {interleaved}, new float[1][calls.wholeLength(interleaved.length)])[0];
    }

    /**
     * As {@link #processAll(float[])}.
     *
     * @param interleaved the input, in whole frames
     * @return the output, in the same layout
     */
    public double[] processAll(double[] interleaved) {
        return calls.whole(new double[][] {interleaved}, new double[1][calls.wholeLength(interleaved.length)])[0];
    }

    /**
     * As {@link #processAll(float[])}; the output is rounded without dither, and saturates.
     *
     * @param interleaved the input, in whole frames
     * @return the output, in the same layout
     */
    public short[] processAll(short[] interleaved) {
        return calls.whole(new short[][] {interleaved}, new short[1][calls.wholeLength(interleaved.length)])[0];
    }

    /**
     * As {@link #processAll(float[])}, with one array to a channel.
     *
     * @param planar the input, as arrays of one length
     * @return the output, in the same layout
     */
    public float[][] processAll(float[][] planar) {
        return calls.whole(planar, new float[channels()][calls.wholeLength(planar)]);
    }

    /**
     * As {@link #processAll(float[])}, with one array to a channel.
     *
     * @param planar the input, as arrays of one length
     * @return the output, in the same layout
     */
    public double[][] processAll(double[][] planar) {
        return calls.whole(planar, new double[channels()][calls.wholeLength(planar)]);
    }

    /**
     * Resamples interleaved frames until {@code in} has no whole frame left or {@code out} no room for one, and
     * advances both positions. NaN and infinity are read as silence, unless the samples are only being copied.
     *
     * @param in the input
     * @param out where the output goes
     * @throws IllegalStateException after a flush, until {@link #reset}
     */
    public void process(FloatBuffer in, FloatBuffer out) {
        calls.process(in, out, null);
    }

    /**
     * As {@link #process(FloatBuffer, FloatBuffer)}.
     *
     * @param in the input
     * @param out where the output goes
     */
    public void process(DoubleBuffer in, DoubleBuffer out) {
        calls.process(in, out, null);
    }

    /**
     * As {@link #process(FloatBuffer, FloatBuffer)}; the output is rounded without dither, and saturates.
     *
     * @param in the input
     * @param out where the output goes
     */
    public void process(ShortBuffer in, ShortBuffer out) {
        calls.process(in, out, null);
    }

    /**
     * As {@link #process(FloatBuffer, FloatBuffer)}, with one buffer to a channel.
     *
     * @param in the input
     * @param out where the output goes
     */
    public void process(FloatBuffer[] in, FloatBuffer[] out) {
        calls.process(in, out);
    }

    /**
     * As {@link #process(FloatBuffer, FloatBuffer)}, with one buffer to a channel.
     *
     * @param in the input
     * @param out where the output goes
     */
    public void process(DoubleBuffer[] in, DoubleBuffer[] out) {
        calls.process(in, out);
    }

    /**
     * Resamples with one speed for each output frame, linear in between as in a curve; needs {@link
     * Builder#speedRange}. The speeds are a third stream: they are taken ahead of the output, by as far as the filters
     * look, and the call also returns when they run out.
     *
     * @param in the input
     * @param out where the output goes
     * @param speeds one for each output frame, within the range
     */
    public void process(FloatBuffer in, FloatBuffer out, DoubleBuffer speeds) {
        calls.process(in, out, Objects.requireNonNull(speeds, "speeds"));
    }

    /**
     * As {@link #process(FloatBuffer, FloatBuffer, DoubleBuffer)}.
     *
     * @param in the input
     * @param out where the output goes
     * @param speeds one for each output frame, within the range
     */
    public void process(DoubleBuffer in, DoubleBuffer out, DoubleBuffer speeds) {
        calls.process(in, out, Objects.requireNonNull(speeds, "speeds"));
    }

    /**
     * Resamples interleaved frames from one array into another, until the input is used up or the output is full. All
     * the input is taken if there is room for {@link #outputFramesFor} frames; otherwise {@link #inputFramesTaken}
     * tells how far the call got.
     *
     * @param in the input
     * @param inOffset the index in {@code in} of the first sample
     * @param inFrames the frames to read
     * @param out where the output goes
     * @param outOffset the index in {@code out} of the first sample
     * @param outFrames the frames that there is room for
     * @return the frames that were written
     * @throws IndexOutOfBoundsException if either range does not fit in its array
     * @throws IllegalStateException after a flush, until {@link #reset}
     */
    public int process(float[] in, int inOffset, int inFrames, float[] out, int outOffset, int outFrames) {
        return calls.process(in, inOffset, inFrames, out, outOffset, outFrames);
    }

    /**
     * As {@link #process(float[], int, int, float[], int, int)}.
     *
     * @param in the input
     * @param inOffset the index in {@code in} of the first sample
     * @param inFrames the frames to read
     * @param out where the output goes
     * @param outOffset the index in {@code out} of the first sample
     * @param outFrames the frames that there is room for
     * @return the frames that were written
     */
    public int process(double[] in, int inOffset, int inFrames, double[] out, int outOffset, int outFrames) {
        return calls.process(in, inOffset, inFrames, out, outOffset, outFrames);
    }

    /**
     * As {@link #process(float[], int, int, float[], int, int)}; the output is rounded without dither, and saturates.
     *
     * @param in the input
     * @param inOffset the index in {@code in} of the first sample
     * @param inFrames the frames to read
     * @param out where the output goes
     * @param outOffset the index in {@code out} of the first sample
     * @param outFrames the frames that there is room for
     * @return the frames that were written
     */
    public int process(short[] in, int inOffset, int inFrames, short[] out, int outOffset, int outFrames) {
        return calls.process(in, inOffset, inFrames, out, outOffset, outFrames);
    }

    /** {@return the input frames that the last call of {@code process} took} */
    public int inputFramesTaken() {
        return calls.framesTaken();
    }

    /**
     * Ends the input and delivers the tail. Returns false if {@code out} filled up first: call again with room.
     *
     * @param out where the output goes
     * @return whether the tail is complete
     */
    public boolean flush(FloatBuffer out) {
        return calls.flush(out, null);
    }

    /**
     * As {@link #flush(FloatBuffer)}.
     *
     * @param out where the output goes
     * @return whether the tail is complete
     */
    public boolean flush(DoubleBuffer out) {
        return calls.flush(out, null);
    }

    /**
     * As {@link #flush(FloatBuffer)}.
     *
     * @param out where the output goes
     * @return whether the tail is complete
     */
    public boolean flush(ShortBuffer out) {
        return calls.flush(out, null);
    }

    /**
     * As {@link #flush(FloatBuffer)}, with one buffer to a channel.
     *
     * @param out where the output goes
     * @return whether the tail is complete
     */
    public boolean flush(FloatBuffer[] out) {
        return calls.flush(out);
    }

    /**
     * As {@link #flush(FloatBuffer)}, with one buffer to a channel.
     *
     * @param out where the output goes
     * @return whether the tail is complete
     */
    public boolean flush(DoubleBuffer[] out) {
        return calls.flush(out);
    }

    /**
     * As {@link #flush(FloatBuffer)}, with a speed for each frame. When they run out, the last one holds.
     *
     * @param out where the output goes
     * @param speeds one for each output frame, within the range
     * @return whether the tail is complete
     */
    public boolean flush(FloatBuffer out, DoubleBuffer speeds) {
        return calls.flush(out, Objects.requireNonNull(speeds, "speeds"));
    }

    /**
     * As {@link #flush(FloatBuffer, DoubleBuffer)}.
     *
     * @param out where the output goes
     * @param speeds one for each output frame, within the range
     * @return whether the tail is complete
     */
    public boolean flush(DoubleBuffer out, DoubleBuffer speeds) {
        return calls.flush(out, Objects.requireNonNull(speeds, "speeds"));
    }

    /**
     * Ends the input and writes the tail into an array, from the sample at {@code offset}.
     *
     * @param out where the output goes
     * @param offset the index in {@code out} of the first sample
     * @param frames the frames that there is room for
     * @return the frames that were written; once that is fewer than there was room for, the tail is complete
     * @throws IndexOutOfBoundsException if the range does not fit in the array
     */
    public int flush(float[] out, int offset, int frames) {
        return calls.flush(out, offset, frames);
    }

    /**
     * As {@link #flush(float[], int, int)}.
     *
     * @param out where the output goes
     * @param offset the index in {@code out} of the first sample
     * @param frames the frames that there is room for
     * @return the frames that were written
     */
    public int flush(double[] out, int offset, int frames) {
        return calls.flush(out, offset, frames);
    }

    /**
     * As {@link #flush(float[], int, int)}.
     *
     * @param out where the output goes
     * @param offset the index in {@code out} of the first sample
     * @param frames the frames that there is room for
     * @return the frames that were written
     */
    public int flush(short[] out, int offset, int frames) {
        return calls.flush(out, offset, frames);
    }

    /**
     * Changes the speed from the next output frame on; needs {@link Builder#speedRange}.
     *
     * @param speed within the range; 2 is an octave up
     * @throws IllegalArgumentException if the speed is outside the range
     * @throws IllegalStateException if there is no range
     */
    public void setSpeed(double speed) {
        engine.ramp(speed, 0);
    }

    /**
     * Moves linearly from the current speed to another over the next output frames, and stays there.
     *
     * @param speed within the range; 2 is an octave up
     * @param outputFrames 0 to 2^48
     * @throws IllegalArgumentException if the speed is outside the range
     * @throws IllegalStateException if there is no range
     */
    public void rampSpeed(double speed, long outputFrames) {
        engine.ramp(speed, requireCount(outputFrames));
    }

    /** {@return the speed at the next output frame} */
    public double speed() {
        SpeedCurve curve = recipe.curve();
        return curve == null ? engine.liveSpeed() : curve.speedAt((double) engine.delivered() / recipe.outputRate());
    }

    /** {@return where in the input the next output frame reads, in frames} */
    public double position() {
        return engine.position();
    }

    /**
     * {@return the most input frames that must follow a frame before it comes out: look-ahead and buffering together}
     */
    public int latency() {
        return engine.latency();
    }

    /**
     * {@return the fewest further input frames that let this many further frames out, if the speed goes on as set}
     *
     * @param outputFrames 0 to 2^48
     */
    public long inputFramesNeeded(long outputFrames) {
        return engine.inputFramesNeeded(requireCount(outputFrames));
    }

    /**
     * {@return the frames that {@code process} delivers for this many further input frames, if the speed goes on as
     * set}
     *
     * @param inputFrames 0 to 2^48
     */
    public long outputFramesFor(long inputFrames) {
        return engine.outputFramesFor(requireCount(inputFrames));
    }

    /**
     * {@return the length of the whole output, tail included, for a whole input of this length}
     *
     * @param inputFrames 0 to 2^48
     */
    public long outputLength(long inputFrames) {
        return engine.outputLengthFor(requireCount(inputFrames));
    }

    private static long requireCount(long frames) {
        if (frames < 0 || frames > Track.MAX_FRAMES) {
            throw new IllegalArgumentException(frames + " frames is outside 0 to 2^48");
        }
        return frames;
    }

    /** {@return the {@code short} output samples that saturated in this stream, or in the last whole signal} */
    public long clippedSamples() {
        return engine.clippedSamples();
    }

    /** {@return the input samples that were NaN, infinite or near it, and so were read as silence} */
    public long nonFiniteSamples() {
        return engine.unusableSamples();
    }

    /** Starts a new stream, as if just built. */
    public void reset() {
        engine.restart(false);
        engine.clearCounts();
        calls.forgetLastCall();
    }

    /**
     * Runs this kind of resampler on noise until the JIT compiler has finished with it, which takes a second or two.
     * Until then a block may take many times as long, so call it before an audio thread starts. This resampler's own
     * stream is not touched.
     */
    public void warmUp() {
        warm = WarmUp.run(recipe);
    }

    /**
     * {@return whether {@link #warmUp} has been called and succeeded} It gives up after 20 seconds, as it may on a very
     * busy machine, and can then be called again.
     */
    public boolean isWarm() {
        return warm;
    }

    /** The settings of a resampler. A builder can build any number of them. */
    public static final class Builder {
        private final double inputRate;
        private final double outputRate;
        private int channels = 1;
        private Quality quality = Quality.HIGH;
        private @Nullable Filter filter;
        private boolean stretch = true;
        private Phase phase = Phase.LINEAR;
        private @Nullable SpeedCurve curve = SpeedCurve.constant(1);
        private double minSpeed = 1;
        private double maxSpeed = 1;
        private @Nullable Boolean lowLatency;
        private boolean vectorized = true;

        private Builder(double inputRate, double outputRate) {
            this.inputRate = requireRate(inputRate);
            this.outputRate = requireRate(outputRate);
            if (inputRate > outputRate * Recipe.MAX_RATIO || outputRate > inputRate * Recipe.MAX_RATIO) {
                throw new IllegalArgumentException(
                        "the ratio of " + outputRate + " to " + inputRate + " Hz is outside 1/4096 to 4096");
            }
        }

        private static double requireRate(double rate) {
            if (!(rate >= 1e-6 && rate <= 1e12)) {
                throw new IllegalArgumentException("rate " + rate + " is not a number from 1e-6 to 1e12");
            }
            return rate;
        }

        /**
         * Samples in a frame, 1 (the default) to 1,024.
         *
         * @param count the number of channels
         * @return this builder
         */
        public Builder channels(int count) {
            if (count < 1 || count > MAX_CHANNELS) {
                throw new IllegalArgumentException(count + " channels is outside 1 to " + MAX_CHANNELS);
            }
            channels = count;
            return this;
        }

        /**
         * The promise to keep; {@link Quality#HIGH} by default.
         *
         * @param promise a preset, or any {@link Quality#of}
         * @return this builder
         */
        public Builder quality(Quality promise) {
            quality = Objects.requireNonNull(promise, "quality");
            return this;
        }

        /**
         * Reads with exactly this filter, in place of a {@link #quality}. The arithmetic is double, unless the filter's
         * own error is far above the rounding of floats.
         *
         * @param design the filter
         * @return this builder
         */
        public Builder filter(Filter design) {
            filter = Objects.requireNonNull(design, "filter");
            return this;
        }

        /**
         * Whether a {@link #filter} is widened so that its cutoff follows a falling rate; it is by default.
         *
         * @param follows false to keep the cutoff where it is, and let the rest alias
         * @return this builder
         */
        public Builder stretch(boolean follows) {
            stretch = follows;
            return this;
        }

        /**
         * {@link Phase#LINEAR} by default. Minimum phase implies {@link #lowLatency}.
         *
         * @param response linear or minimum
         * @return this builder
         */
        public Builder phase(Phase response) {
            phase = Objects.requireNonNull(response, "phase");
            return this;
        }

        /**
         * Reads along a curve, in place of any {@link #speedRange}.
         *
         * @param speeds the speed over the output's time
         * @return this builder
         */
        public Builder curve(SpeedCurve speeds) {
            minSpeed = speeds.minSpeed();
            maxSpeed = speeds.maxSpeed();
            curve = speeds;
            return this;
        }

        /**
         * Lets the speed be set while the stream runs, in place of any {@link #curve}. It starts as near to 1 as the
         * range allows. A narrow range is faster.
         *
         * @param min the lowest speed, at least 1/256
         * @param max the highest speed, at most 256
         * @return this builder
         * @throws IllegalArgumentException if those are not a range within the limits
         */
        public Builder speedRange(double min, double max) {
            if (!(min >= SpeedCurve.MIN_SPEED && min <= max && max <= SpeedCurve.MAX_SPEED)) {
                throw new IllegalArgumentException(
                        "speeds " + min + " to " + max + " are not a range within 1/256 to 256");
            }
            minSpeed = min;
            maxSpeed = max;
            curve = null;
            return this;
        }

        /**
         * Trades speed for latency, at the same quality: long filters are computed directly rather than by FFT, so
         * nothing is buffered and every block costs the same. The default is true with a {@link #speedRange}, else
         * false.
         *
         * @param direct true for the least latency
         * @return this builder
         */
        public Builder lowLatency(boolean direct) {
            lowLatency = direct;
            return this;
        }

        /**
         * False keeps to the scalar kernels, so that no thread is started to compile the vector ones. No bit changes.
         *
         * @param allowed true by default
         * @return this builder
         */
        public Builder vectorized(boolean allowed) {
            vectorized = allowed;
            return this;
        }

        /**
         * {@return a new resampler, at the start of a stream}
         *
         * @throws IllegalArgumentException if the settings contradict each other, or are together past a limit
         */
        public Resampler build() {
            boolean direct = lowLatency == null ? curve == null : lowLatency;
            return new Resampler(new Recipe(
                    inputRate,
                    outputRate,
                    channels,
                    quality,
                    filter,
                    stretch,
                    phase,
                    curve,
                    minSpeed,
                    maxSpeed,
                    direct,
                    vectorized));
        }
    }
}
