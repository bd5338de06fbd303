package dev.varispeed;

import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.Kernels;
import dev.varispeed.kernel.PlayerKernels;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.kernel.TieredKernels;
import dev.varispeed.play.FilterBank;
import dev.varispeed.play.Playback;
import dev.varispeed.play.PreparedSignal;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sound in memory, filtered once so that any number of {@link Player}s can read it at any speed, in either direction.
 *
 * <pre>{@code
 * PreparedAudio audio = PreparedAudio.of(interleaved, 48_000, 2);
 * Player player = audio.newPlayer(48_000);
 * player.setSpeed(-0.5);
 * player.seek(96_000);
 * player.read(out);
 * }</pre>
 *
 * <p>It is immutable, and safe to share between threads. By default it takes four times the memory of its samples as
 * floats. NaN and infinity in the samples are read as silence.
 */
public final class PreparedAudio {
    private static final int MAX_CHANNELS = 1024;
    private static final int MAX_FRAMES = 1 << 30;
    private static final double MAX_FALL = FilterBank.MAX_STEP / Player.MAX_SPEED;
    private static final double MAX_RISE = 4096;

    // The latest filters of each precision, since a sampler prepares many sounds of one quality.
    private static final AtomicReference<@Nullable Design<float[]>> FLOAT_DESIGN = new AtomicReference<>();
    private static final AtomicReference<@Nullable Design<double[]>> DOUBLE_DESIGN = new AtomicReference<>();

    private final double sampleRate;
    private final int channels;
    private final int frames;
    private final Quality quality;
    private final boolean vectorized;
    private final PreparedSignal<?> signal;

    private record Design<A>(Quality quality, FilterBank<A> bank) {}

    private PreparedAudio(Builder builder, int samples, IntToDoubleFunction sample) {
        sampleRate = builder.sampleRate;
        channels = builder.channels;
        quality = builder.quality;
        vectorized = builder.vectorized;
        if (samples % channels != 0) {
            throw new IllegalArgumentException(samples + " samples are not whole frames of " + channels + " channels");
        }
        frames = samples / channels;
        if (frames > MAX_FRAMES) {
            throw new IllegalArgumentException(frames + " frames are more than the 2^30 that can be prepared");
        }
        Kernels scalar = KernelChoice.scalar();
        Kernels chosen = vectorized ? KernelChoice.fastest() : scalar;
        if (quality.needsDoubles()) {
            SampleKernels<double[]> kernels = vectorized ? TieredKernels.DOUBLES : scalar.doubles();
            signal = prepare(builder, DOUBLE_DESIGN, kernels, chosen.doublePlayer(), (channel, out, at) -> {
                for (int frame = 0; frame < frames; frame++) {
                    out[at + frame] = sample.applyAsDouble(frame * channels + channel);
                }
            });
        } else {
            SampleKernels<float[]> kernels = vectorized ? TieredKernels.FLOATS : scalar.floats();
            signal = prepare(builder, FLOAT_DESIGN, kernels, chosen.floatPlayer(), (channel, out, at) -> {
                for (int frame = 0; frame < frames; frame++) {
                    out[at + frame] = (float) sample.applyAsDouble(frame * channels + channel);
                }
            });
        }
    }

    private <A> PreparedSignal<A> prepare(
            Builder builder,
            AtomicReference<@Nullable Design<A>> latest,
            SampleKernels<A> kernels,
            PlayerKernels<A> playerKernels,
            PreparedSignal.Channels<A> samples) {
        Design<A> design = latest.get();
        if (design == null || !design.quality.equals(builder.quality)) {
            design = new Design<>(
                    builder.quality,
                    new FilterBank<>(kernels.arrays(), builder.quality.passband(), builder.quality.attenuationDb()));
            latest.set(design);
        }
        return new PreparedSignal<>(
                design.bank, kernels, playerKernels, frames, channels, samples, builder.prefilteredSpeed);
    }

    /**
     * Prepares a sound at {@link Quality#HIGH}.
     *
     * @param interleaved whole frames, which are copied
     * @param sampleRate in hertz
     * @param channels samples in a frame, 1 to 1,024
     * @return the prepared sound
     * @throws IllegalArgumentException if the rate or the channels are out of range, or the last frame is incomplete
     */
    public static PreparedAudio of(float[] interleaved, double sampleRate, int channels) {
        return builder(sampleRate, channels).build(interleaved);
    }

    /**
     * As {@link #of(float[], double, int)}, from doubles.
     *
     * @param interleaved whole frames, which are copied
     * @param sampleRate in hertz
     * @param channels samples in a frame, 1 to 1,024
     * @return the prepared sound
     * @throws IllegalArgumentException if the rate or the channels are out of range, or the last frame is incomplete
     */
    public static PreparedAudio of(double[] interleaved, double sampleRate, int channels) {
        return builder(sampleRate, channels).build(interleaved);
    }

    /**
     * Starts on a sound with other settings.
     *
     * @param sampleRate in hertz
     * @param channels samples in a frame, 1 to 1,024
     * @return a builder with the default settings
     * @throws IllegalArgumentException if the rate or the channels are out of range
     */
    public static Builder builder(double sampleRate, int channels) {
        return new Builder(sampleRate, channels);
    }

    /**
     * Makes a player, at frame 0 and speed 1. This takes microseconds, however long the sound is.
     *
     * @param outputRate in hertz, from 1/64 to 4,096 times the sound's rate
     * @return a new player
     * @throws IllegalArgumentException if the rate is out of that range
     */
    public Player newPlayer(double outputRate) {
        if (!(outputRate * MAX_FALL >= sampleRate && outputRate <= sampleRate * MAX_RISE)) {
            throw new IllegalArgumentException(
                    "output rate " + outputRate + " is outside 1/64 to 4096 times the audio's " + sampleRate + " Hz");
        }
        return new Player(this, new Playback<>(signal, sampleRate / outputRate, Player.MAX_SPEED));
    }

    /** {@return the sound's own rate, in hertz} */
    public double rate() {
        return sampleRate;
    }

    /** {@return the samples in a frame} */
    public int channels() {
        return channels;
    }

    /** {@return the sound's length} */
    public long frames() {
        return frames;
    }

    /** {@return the promise that its players keep} */
    public Quality quality() {
        return quality;
    }

    /** {@return how many of the samples were NaN, infinite or near it, and so are read as silence} */
    public long nonFiniteSamples() {
        return signal.nonFiniteSamples();
    }

    /** {@return the memory that its samples take, in bytes} */
    public long memoryBytes() {
        return signal.bytes();
    }

    boolean isVectorized() {
        return vectorized;
    }

    /** The settings of a prepared sound. A builder can build any number of them. */
    public static final class Builder {
        private final double sampleRate;
        private final int channels;
        private Quality quality = Quality.HIGH;
        private double prefilteredSpeed = 1;
        private boolean vectorized = true;

        private Builder(double sampleRate, int channels) {
            if (!(sampleRate >= 1e-6 && sampleRate <= 1e12)) {
                throw new IllegalArgumentException("rate " + sampleRate + " is not a number from 1e-6 to 1e12");
            }
            if (channels < 1 || channels > MAX_CHANNELS) {
                throw new IllegalArgumentException(channels + " channels is outside 1 to " + MAX_CHANNELS);
            }
            this.sampleRate = sampleRate;
            this.channels = channels;
        }

        /**
         * Sets the promise that players keep at every speed.
         *
         * @param promise {@link Quality#HIGH} by default
         * @return this builder
         */
        public Builder quality(Quality promise) {
            quality = Objects.requireNonNull(promise, "quality");
            return this;
        }

        /**
         * Trades memory for voices. Up to this speed every cutoff is filtered in advance, and a player only reads. Above
         * it, each player filters the blocks that it passes, at the same quality. At {@code high}, a speed of 2 takes
         * eight times the default's memory, so this suits a sampler's short sounds.
         *
         * @param speed from 1, the default, to 16, for an output at the sound's own rate
         * @return this builder
         * @throws IllegalArgumentException if the speed is out of that range
         */
        public Builder prefilterUpTo(double speed) {
            if (!(speed >= 1 && speed <= Player.MAX_SPEED)) {
                throw new IllegalArgumentException("speed " + speed + " is outside 1 to 16");
            }
            prefilteredSpeed = speed;
            return this;
        }

        /**
         * Chooses between the kernels.
         *
         * @param allowed false picks the scalar kernels even where the vector ones would run
         * @return this builder
         */
        public Builder vectorized(boolean allowed) {
            vectorized = allowed;
            return this;
        }

        /**
         * Prepares a sound, in a time that is proportional to its length.
         *
         * @param interleaved whole frames, which are copied
         * @return the prepared sound
         * @throws IllegalArgumentException if the last frame is incomplete, or there are more than 2^30
         */
        public PreparedAudio build(float[] interleaved) {
            return new PreparedAudio(this, interleaved.length, index -> interleaved[index]);
        }

        /**
         * As {@link #build(float[])}, from doubles, which are worth passing where the quality needs them.
         *
         * @param interleaved whole frames, which are copied
         * @return the prepared sound
         * @throws IllegalArgumentException if the last frame is incomplete, or there are more than 2^30
         */
        public PreparedAudio build(double[] interleaved) {
            return new PreparedAudio(this, interleaved.length, index -> interleaved[index]);
        }
    }
}
