package dev.varispeed;

import dev.varispeed.delay.DelayBuffer;
import dev.varispeed.delay.DerivedFilter;
import dev.varispeed.delay.Subfilters;
import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.Kernels;
import dev.varispeed.math.Cubic;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mono delay line with any number of readers, each with its own continuously varying delay and gain.
 *
 * <p>The filter runs once, as frames are written, so a further reader costs only one short polynomial a frame. Output
 * frame n of a reader is {@code gain * signal(n - delay)}. The signal is silent before frame 0. The cutoff stays fixed,
 * so a delay that shrinks by s frames a frame folds back what lies above 1 / (1 + s) of the Nyquist frequency.
 *
 * <pre>{@code
 * VariableDelay line = VariableDelay.builder(4800).quality(Quality.FAST).build();
 * VariableDelay.Reader reader = line.newReader();
 * reader.setDelay(480, 0.01, 0, 0);   // 480 frames, growing by 1%
 * line.write(in, 0, 256);
 * reader.addTo(out, 0, 256);
 * }</pre>
 *
 * <p>Once {@link #warmUp warm}, writing and reading neither allocate nor lock. A line and its readers belong to one
 * thread at a time.
 */
public final class VariableDelay {
    private static final int MAX_CAPACITY = 1 << 27;

    /** Smaller samples would become subnormal floats in the subfilters, which are slow. */
    private static final double SMALLEST_SAMPLE = 1e-24;

    private final DelayBuffer line;
    private final int capacity;
    private final int minDelay;
    private final double[] chunk = new double[DelayBuffer.CHUNK_FRAMES];
    private final Builder settings;
    private long nonFiniteSamples;
    private boolean warm;

    private VariableDelay(Builder builder) {
        Subfilters subfilters = builder.subfilters();
        settings = builder.copy(builder.capacity);
        capacity = builder.capacity;
        minDelay = (int) Math.ceil(subfilters.halfLength());
        line = DelayBuffer.of(subfilters, capacity, builder.kernels());
    }

    /**
     * Starts to describe a line.
     *
     * @param capacity how far a reader may reach behind the end of what has been written: the longest delay plus the
     *     longest block, in frames
     * @return a builder with the default settings
     * @throws IllegalArgumentException if a value is out of range
     */
    public static Builder builder(int capacity) {
        return new Builder(capacity);
    }

    /**
     * The shortest delay at which the newest frame can be read: half the filter's length, rounded up.
     *
     * @return the delay in frames
     */
    public int minDelay() {
        return minDelay;
    }

    /** {@return the number of frames written so far} */
    public long framesWritten() {
        return line.written();
    }

    /**
     * How many NaNs and infinities were written. They are read as silence.
     *
     * @return the count
     */
    public long nonFiniteSamples() {
        return nonFiniteSamples;
    }

    /**
     * Appends frames to the signal.
     *
     * @param samples the signal, of which some frames are appended
     * @param offset the index of the first frame
     * @param frames how many frames
     */
    public void write(float[] samples, int offset, int frames) {
        Objects.checkFromIndexSize(offset, frames, samples.length);
        for (int done = 0; done < frames; done += chunk.length) {
            int count = Math.min(chunk.length, frames - done);
            for (int n = 0; n < count; n++) {
                chunk[n] = clean(samples[offset + done + n]);
            }
            line.append(chunk, count);
        }
    }

    /**
     * Appends frames to the signal.
     *
     * @param samples the signal, of which some frames are appended
     * @param offset the index of the first frame
     * @param frames how many frames
     */
    public void write(double[] samples, int offset, int frames) {
        Objects.checkFromIndexSize(offset, frames, samples.length);
        for (int done = 0; done < frames; done += chunk.length) {
            int count = Math.min(chunk.length, frames - done);
            for (int n = 0; n < count; n++) {
                chunk[n] = clean(samples[offset + done + n]);
            }
            line.append(chunk, count);
        }
    }

    private double clean(double sample) {
        double size = Math.abs(sample);
        if (size <= Float.MAX_VALUE) {
            return size < SMALLEST_SAMPLE ? 0 : sample;
        }
        nonFiniteSamples++;
        return 0;
    }

    /**
     * Runs this kind of line on noise until the JIT compiler has finished with it, which takes a second or two. Until
     * then the vector kernels are slow and allocate, so call it before an audio thread starts. This line and its readers
     * are not touched.
     */
    public void warmUp() {
        Builder standIn = settings.copy(DelayWarmUp.FRAMES + 2 * minDelay);
        // Lines for slow and for fast readers share their kernels, which must have met both.
        warm = DelayWarmUp.run(standIn.maxSlope(0).build(), standIn.maxSlope(1).build());
    }

    /**
     * Tells whether the last {@link #warmUp} succeeded. It gives up after 20 seconds, as it may on a very busy machine,
     * and can then be called again.
     *
     * @return false before any warm-up, and after one that gave up
     */
    public boolean isWarm() {
        return warm;
    }

    /**
     * A new reader whose next frame is the next to be written, with the shortest delay and a gain of 1.
     *
     * @return the reader
     */
    public Reader newReader() {
        return new Reader();
    }

    /** One reader of the line. It counts its own frames, so readers need not keep in step. */
    public final class Reader {
        private final Cubic delay = new Cubic();
        private final Cubic gain = new Cubic();
        private long frame = line.written();

        /** Frames since time zero of both cubics. */
        private long elapsed;

        private Reader() {
            setDelay(minDelay);
            setGain(1);
        }

        /** {@return the number of the next output frame} */
        public long frame() {
            return frame;
        }

        /**
         * Makes {@code next} the number of the next output frame. The delay and gain go on from where they are.
         *
         * @param next a frame number, counted like those that are written
         */
        public void seek(long next) {
            frame = next;
        }

        /**
         * Holds the delay, in frames.
         *
         * @param frames the delay
         * @throws IllegalArgumentException if a number is not finite
         */
        public void setDelay(double frames) {
            setDelay(frames, 0, 0, 0);
        }

        /**
         * Makes the delay {@code c0 + c1 k + c2 k^2 + c3 k^3} frames, k frames after the next one.
         *
         * @param c0 the value at the next frame
         * @param c1 the linear coefficient
         * @param c2 the quadratic coefficient
         * @param c3 the cubic coefficient
         * @throws IllegalArgumentException if a number is not finite
         */
        public void setDelay(double c0, double c1, double c2, double c3) {
            restartTime(c0, c1, c2, c3);
            delay.set(c0, c1, c2, c3);
        }

        /**
         * Holds the gain.
         *
         * @param factor a linear gain
         * @throws IllegalArgumentException if a number is not finite
         */
        public void setGain(double factor) {
            setGain(factor, 0, 0, 0);
        }

        /**
         * Makes the gain {@code c0 + c1 k + c2 k^2 + c3 k^3}, k frames after the next one.
         *
         * @param c0 the value at the next frame
         * @param c1 the linear coefficient
         * @param c2 the quadratic coefficient
         * @param c3 the cubic coefficient
         * @throws IllegalArgumentException if a number is not finite
         */
        public void setGain(double c0, double c1, double c2, double c3) {
            restartTime(c0, c1, c2, c3);
            gain.set(c0, c1, c2, c3);
        }

        /** Checks a new cubic's coefficients, and makes the next frame time zero. */
        private void restartTime(double c0, double c1, double c2, double c3) {
            // One sum is enough: it is finite only if every term is.
            if (!Double.isFinite(c0 + c1 + c2 + c3)) {
                throw new IllegalArgumentException(
                        "coefficients " + c0 + ", " + c1 + ", " + c2 + " and " + c3 + " are not all finite");
            }
            if (elapsed != 0) {
                delay.set(delay, (double) elapsed, 1, 0);
                gain.set(gain, (double) elapsed, 1, 0);
                elapsed = 0;
            }
        }

        /**
         * Adds the next frames to what {@code out} holds.
         *
         * @param out what the frames are added to
         * @param offset the index of the first frame
         * @param frames how many frames
         * @throws IllegalStateException if the first or last of them needs frames that are gone or not yet written
         */
        public void addTo(float[] out, int offset, int frames) {
            Objects.checkFromIndexSize(offset, frames, out.length);
            requireStored(frames);
            line.mix(frame, delay, gain, (double) elapsed, out, offset, frames);
            frame += frames;
            elapsed += frames;
        }

        /**
         * The same for doubles, which are worth passing where the quality needs them.
         *
         * @param out what the frames are added to
         * @param offset the index of the first frame
         * @param frames how many frames
         * @throws IllegalStateException if the first or last of them needs frames that are gone or not yet written
         */
        public void addTo(double[] out, int offset, int frames) {
            Objects.checkFromIndexSize(offset, frames, out.length);
            requireStored(frames);
            line.mix(frame, delay, gain, (double) elapsed, out, offset, frames);
            frame += frames;
            elapsed += frames;
        }

        private void requireStored(int frames) {
            if (frames > 0) {
                requireStoredAt(0);
                requireStoredAt(frames - 1);
            }
        }

        private void requireStoredAt(int k) {
            double age = (double) (line.written() - frame - k) + delay.at((double) (elapsed + k));
            if (!(age > minDelay && age <= capacity)) {
                throw new IllegalStateException("frame " + (frame + k) + " would be read " + age
                        + " frames behind the end of the line, outside " + (minDelay + 1) + " to " + capacity);
            }
        }
    }

    /** The settings of a line. One builder can build many lines, which then share their coefficients. */
    public static final class Builder {
        private final int capacity;
        private Quality quality = Quality.HIGH;
        private @Nullable Filter filter;
        private boolean vectorized = true;
        private double maxSlope;
        private @Nullable Subfilters subfilters;

        private Builder(int capacity) {
            if (capacity < 1 || capacity > MAX_CAPACITY) {
                throw new IllegalArgumentException("capacity " + capacity + " is outside 1 to " + MAX_CAPACITY);
            }
            this.capacity = capacity;
        }

        /**
         * The promise to keep; {@link Quality#HIGH} by default. Beside a filter, it bounds the error of running it.
         *
         * @param promise the quality to keep
         * @return this builder
         */
        public Builder quality(Quality promise) {
            quality = Objects.requireNonNull(promise);
            subfilters = null;
            return this;
        }

        /**
         * Reads through this filter instead of {@link Filter#farrow}.
         *
         * @param own a designed filter
         * @return this builder
         */
        public Builder filter(Filter own) {
            filter = Objects.requireNonNull(own);
            subfilters = null;
            return this;
        }

        /**
         * False picks the scalar kernels even where the vector ones would run.
         *
         * @param allowed true by default
         * @return this builder
         */
        public Builder vectorized(boolean allowed) {
            vectorized = allowed;
            return this;
        }

        /**
         * Says how fast the delays will change, so that the line can prepare for it. Steeper ones are read as
         * accurately, but more slowly. It has no effect beside a {@link #filter}.
         *
         * @param framesPerFrame the largest change of a delay from one frame to the next; 0 by default
         * @return this builder
         * @throws IllegalArgumentException if it is negative or not a number
         */
        public Builder maxSlope(double framesPerFrame) {
            if (!(framesPerFrame >= 0)) {
                throw new IllegalArgumentException("slope " + framesPerFrame + " is not zero or more");
            }
            maxSlope = framesPerFrame;
            return this;
        }

        private DelayKernels<?> kernels() {
            Kernels kernels = vectorized ? KernelChoice.fastest() : KernelChoice.scalar();
            return quality.needsDoubles() ? kernels.doubleDelay() : kernels.floatDelay();
        }

        private Subfilters subfilters() {
            if (filter == null) {
                // The outputs of a group stray this far from its middle.
                double overlap = Math.min(maxSlope, 1) * (kernels().groupFrames() - 1) / 2;
                return DerivedFilter.farrowSubfilters(quality.passband(), quality.attenuationDb(), overlap);
            }
            if (subfilters == null) {
                subfilters = new Subfilters(
                        filter.oversampling(),
                        filter.fir(),
                        filter.segmentsPerSample(),
                        filter.segments(),
                        quality.passband(),
                        quality.attenuationDb());
            }
            return subfilters;
        }

        private Builder copy(int newCapacity) {
            Builder copy = new Builder(newCapacity)
                    .quality(quality)
                    .vectorized(vectorized)
                    .maxSlope(maxSlope);
            copy.filter = filter;
            copy.subfilters = subfilters;
            return copy;
        }

        /**
         * An empty line.
         *
         * @return a new line
         */
        public VariableDelay build() {
            return new VariableDelay(this);
        }
    }
}
