package dev.varispeed;

import dev.varispeed.delay.Cubic;
import dev.varispeed.delay.DelayBuffer;
import dev.varispeed.delay.Subfilters;
import dev.varispeed.kernel.KernelChoice;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mono delay line with any number of readers, each with its own continuously varying delay and gain.
 *
 * <p>The filter runs once, as frames are written, so a further reader costs only one short polynomial a frame. Output
 * frame n of a reader is {@code gain * signal(n - delay)}. The signal is silent before frame 0. The cutoff stays fixed,
 * so a delay that shrinks by s frames a frame folds back what lies above 1 / (1 + s) of the Nyquist frequency.
 *
 * <p>Writing and reading neither allocate nor lock. A line and its readers belong to one thread at a time.
 */
public final class VariableDelay {
    private static final int MAX_CAPACITY = 1 << 27;

    /** Smaller samples would become subnormal floats in the subfilters, which are slow. */
    private static final double SMALLEST_SAMPLE = 1e-24;

    private final DelayBuffer line;
    private final int capacity;
    private final int minDelay;
    private final double[] chunk = new double[DelayBuffer.CHUNK_FRAMES];
    private long nonFiniteSamples;

    private VariableDelay(Builder builder) {
        Subfilters subfilters = builder.subfilters();
        capacity = builder.capacity;
        minDelay = (int) Math.ceil(subfilters.halfLength());
        line = DelayBuffer.of(
                subfilters,
                capacity,
                builder.quality.passband(),
                builder.quality.attenuationDb(),
                builder.quality.needsDoubles(),
                (builder.vectorized ? KernelChoice.fastest() : KernelChoice.scalar()).delay());
    }

    /**
     * Starts to describe a line.
     *
     * @param capacity how far a reader may reach behind the end of what has been written: the longest delay plus the
     *     longest block, in frames
     */
    public static Builder builder(int capacity) {
        return new Builder(capacity);
    }

    /** The shortest delay at which the newest frame can be read: half the filter's length, rounded up. */
    public int minDelay() {
        return minDelay;
    }

    /** The number of frames written so far. */
    public long framesWritten() {
        return line.written();
    }

    /** How many NaNs and infinities were written. They are read as silence. */
    public long nonFiniteSamples() {
        return nonFiniteSamples;
    }

    /** Appends frames to the signal. */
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

    /** Appends frames to the signal. */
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

    /** A new reader whose next frame is the next to be written, with the shortest delay and a gain of 1. */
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

        /** The number of the next output frame. */
        public long frame() {
            return frame;
        }

        /** Makes {@code next} the number of the next output frame. The delay and gain go on from where they are. */
        public void seek(long next) {
            frame = next;
        }

        /** Holds the delay, in frames. */
        public void setDelay(double frames) {
            setDelay(frames, 0, 0, 0);
        }

        /** Makes the delay {@code c0 + c1 k + c2 k^2 + c3 k^3} frames, k frames after the next one. */
        public void setDelay(double c0, double c1, double c2, double c3) {
            restartTime();
            delay.set(c0, c1, c2, c3);
        }

        /** Holds the gain. */
        public void setGain(double factor) {
            setGain(factor, 0, 0, 0);
        }

        /** Makes the gain {@code c0 + c1 k + c2 k^2 + c3 k^3}, k frames after the next one. */
        public void setGain(double c0, double c1, double c2, double c3) {
            restartTime();
            gain.set(c0, c1, c2, c3);
        }

        private void restartTime() {
            if (elapsed != 0) {
                delay.advance((double) elapsed);
                gain.advance((double) elapsed);
                elapsed = 0;
            }
        }

        /**
         * Adds the next frames to what {@code out} holds.
         *
         * @throws IllegalStateException if the first or last of them needs frames that are gone or not yet written
         */
        public void addTo(float[] out, int offset, int frames) {
            Objects.checkFromIndexSize(offset, frames, out.length);
            requireStored(frames);
            line.mix(frame, delay, gain, (double) elapsed, out, offset, frames);
            frame += frames;
            elapsed += frames;
        }

        /** The same in double precision, one frame at a time. Use it where the quality needs doubles. */
        public void addTo(double[] out, int offset, int frames) {
            Objects.checkFromIndexSize(offset, frames, out.length);
            requireStored(frames);
            for (int k = 0; k < frames; k++, frame++, elapsed++) {
                out[offset + k] += gain.at((double) elapsed) * line.valueAt(frame, delay.at((double) elapsed));
            }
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
        private @Nullable Subfilters subfilters;

        private Builder(int capacity) {
            if (capacity < 1 || capacity > MAX_CAPACITY) {
                throw new IllegalArgumentException("capacity " + capacity + " is outside 1 to " + MAX_CAPACITY);
            }
            this.capacity = capacity;
        }

        /** The promise to keep; {@link Quality#HIGH} by default. Beside a filter, it bounds the error of running it. */
        public Builder quality(Quality promise) {
            quality = Objects.requireNonNull(promise);
            subfilters = null;
            return this;
        }

        /** Reads through this filter instead of {@link Filter#farrow}. */
        public Builder filter(Filter own) {
            filter = Objects.requireNonNull(own);
            subfilters = null;
            return this;
        }

        /** False picks the scalar kernels even where the vector ones would run. */
        public Builder vectorized(boolean allowed) {
            vectorized = allowed;
            return this;
        }

        private Subfilters subfilters() {
            if (subfilters == null) {
                Filter chosen = filter == null ? Filter.farrow(quality) : filter;
                subfilters = new Subfilters(
                        chosen.oversampling(), chosen.fir(), chosen.segmentsPerSample(), chosen.segments());
            }
            return subfilters;
        }

        /** An empty line. */
        public VariableDelay build() {
            return new VariableDelay(this);
        }
    }
}
