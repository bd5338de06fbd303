package dev.varispeed;

import dev.varispeed.play.Playback;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link PreparedAudio} at a speed from -16 to 16. It can stop, reverse, seek and loop, and it keeps the audio's
 * {@link Quality} throughout.
 *
 * <pre>{@code
 * Player player = audio.newPlayer(48_000);
 * player.seek(200_000.25);          // source frames
 * player.setSpeed(1.5);
 * player.rampSpeed(-1.5, 48_000);   // through a stop into reverse, over 48,000 output frames
 * player.read(out);                 // fills a FloatBuffer; silence outside the audio
 * }</pre>
 *
 * <p>Speed 1 is the sound's own pitch, whatever the two rates. Every change takes effect at the next output frame, with no
 * latency, and the output is the same, bit for bit, however it is cut into blocks. Once {@link #warmUp warm}, no method
 * allocates or locks. A call that throws has changed nothing. A player is for one thread at a time.
 */
public final class Player {
    /** The highest speed, in either direction. */
    public static final double MAX_SPEED = 16;

    private static final double MAX_FRAMES = 0x1p48;
    private static final double MIN_LOOP_FRAMES = 2;

    private final PreparedAudio audio;
    private final Playback<?> playback;
    private boolean warm;

    Player(PreparedAudio audio, Playback<?> playback) {
        this.audio = audio;
        this.playback = playback;
    }

    /** {@return the sound that this player reads} */
    public PreparedAudio audio() {
        return audio;
    }

    /**
     * Fills a buffer with as many whole interleaved frames as fit, and advances its position. Frames whose position is
     * below 0, or not below the sound's length, are silent.
     *
     * @param out where the frames go
     * @throws java.nio.ReadOnlyBufferException if it is read-only
     */
    public void read(FloatBuffer out) {
        readInto(out, null);
    }

    /**
     * As {@link #read(FloatBuffer)}, for doubles, which are worth passing where the quality needs them.
     *
     * @param out where the frames go
     */
    public void read(DoubleBuffer out) {
        readInto(out, null);
    }

    /**
     * As {@link #read(FloatBuffer)}, into an array.
     *
     * @param out where the interleaved frames go
     * @param offset the index of the first sample
     * @param frames how many frames to write
     * @throws IndexOutOfBoundsException if they do not fit
     */
    public void read(float[] out, int offset, int frames) {
        Objects.checkFromIndexSize(offset, (long) frames * audio.channels(), out.length);
        playback.read(out, offset, frames);
    }

    /**
     * Reads with one speed for each output frame, until either buffer runs out. The speed is linear between frames, also
     * from one such call to the next. It replaces any ramp, and the last speed holds afterwards.
     *
     * @param out where the frames go
     * @param speeds each from -16 to 16
     * @throws IllegalArgumentException if one that would be used is out of range or NaN
     */
    public void read(FloatBuffer out, DoubleBuffer speeds) {
        readInto(out, Objects.requireNonNull(speeds, "speeds"));
    }

    /**
     * As {@link #read(FloatBuffer, DoubleBuffer)}, for doubles.
     *
     * @param out where the frames go
     * @param speeds each from -16 to 16
     * @throws IllegalArgumentException if one that would be used is out of range or NaN
     */
    public void read(DoubleBuffer out, DoubleBuffer speeds) {
        readInto(out, Objects.requireNonNull(speeds, "speeds"));
    }

    private void readInto(Buffer out, @Nullable DoubleBuffer speeds) {
        BufferChecks.requireInterleaved(null, out, speeds);
        int frames = out.remaining() / audio.channels();
        if (speeds != null) {
            frames = Math.min(frames, speeds.remaining());
            for (int i = 0; i < frames; i++) {
                requireSpeed(speeds.get(speeds.position() + i));
            }
        }
        playback.read(out, frames, speeds);
    }

    /**
     * Changes the speed from the next output frame on.
     *
     * @param speed from -16 to 16; zero holds the signal's value at the position
     * @throws IllegalArgumentException if it is out of range or NaN
     */
    public void setSpeed(double speed) {
        rampSpeed(speed, 0);
    }

    /**
     * Moves linearly from the current speed to another, and stays there.
     *
     * @param speed from -16 to 16
     * @param outputFrames how long it takes, from 0 to 2^48
     * @throws IllegalArgumentException if either is out of range, or the speed is NaN
     */
    public void rampSpeed(double speed, long outputFrames) {
        requireSpeed(speed);
        if (outputFrames < 0 || outputFrames > (long) MAX_FRAMES) {
            throw new IllegalArgumentException(outputFrames + " frames is outside 0 to 2^48");
        }
        playback.ramp(speed, outputFrames);
    }

    private static void requireSpeed(double speed) {
        if (!(Math.abs(speed) <= MAX_SPEED)) {
            throw new IllegalArgumentException("speed " + speed + " is outside a player's range, -16 to 16");
        }
    }

    /** {@return the speed at the next output frame; a ping-pong loop does not change its sign} */
    public double speed() {
        return playback.speed();
    }

    /** {@return where in the sound the next output frame reads, in source frames} */
    public double position() {
        return playback.position();
    }

    /**
     * Jumps to a position at once. The speed, any ramp and the loop go on.
     *
     * @param position in source frames; it may be fractional, and outside the sound
     * @throws IllegalArgumentException if it is NaN or beyond 2^48 frames from the start
     */
    public void seek(double position) {
        seek(position, 0);
    }

    /**
     * Jumps to a position with a cross-fade, so that it does not click. The old place plays on while it fades out, and
     * {@link #position} follows the new one from the start.
     *
     * @param position in source frames; it may be fractional, and outside the sound
     * @param fadeFrames the fade's length in output frames; a few milliseconds are enough
     * @throws IllegalArgumentException if the position is NaN or beyond 2^48 frames from the start, or the fade is negative
     */
    public void seek(double position, int fadeFrames) {
        if (!(Math.abs(position) <= MAX_FRAMES)) {
            throw new IllegalArgumentException("position " + position + " is outside -2^48 to 2^48 frames");
        }
        if (fadeFrames < 0) {
            throw new IllegalArgumentException("a fade cannot last " + fadeFrames + " frames");
        }
        playback.seek(position, fadeFrames);
    }

    /**
     * Repeats a stretch: on reaching one end, the position goes on from the other. The loop holds once the position is
     * inside it, so a note can play its attack first. The join is filtered as part of the signal, so it does not alias.
     *
     * @param start the first position in the loop, in source frames; it may be fractional
     * @param end the first position after it, at least 2 frames later
     * @throws IllegalArgumentException if the loop is too short, NaN, or not within the sound
     */
    public void setLoop(double start, double end) {
        requireLoop(start, end);
        playback.setLoop(start, end, false);
    }

    /**
     * Plays a stretch back and forth, turning at each end. Otherwise it is like {@link #setLoop}.
     *
     * @param start where it turns forward again, in source frames; it may be fractional
     * @param end where it turns back, at least 2 frames later; past the sound's last frame, it turns at that frame
     * @throws IllegalArgumentException if the loop is too short, NaN, or not within the sound
     */
    public void setPingPongLoop(double start, double end) {
        requireLoop(start, end);
        playback.setLoop(start, Math.min(end, (double) (audio.frames() - 1)), true);
    }

    private void requireLoop(double start, double end) {
        if (!(start >= 0 && end <= (double) audio.frames())) {
            throw new IllegalArgumentException(
                    "a loop from " + start + " to " + end + " is outside the audio's " + audio.frames() + " frames");
        }
        if (end - start < MIN_LOOP_FRAMES) {
            throw new IllegalArgumentException(
                    "a loop from " + start + " to " + end + " is not at least 2 frames long");
        }
    }

    /** Ends any loop. The player goes on from where it is, in the direction of its {@link #speed}. */
    public void clearLoop() {
        playback.clearLoop();
    }

    /** Returns to frame 0 at speed 1 with no loop, as if just made, so that the player can be used for another note. */
    public void reset() {
        clearLoop();
        setSpeed(1);
        seek(0);
    }

    /**
     * Runs this kind of player on noise until the JIT compiler has finished with it, which takes a few seconds. Until then
     * the vector kernels are slow and allocate, so call it before an audio thread starts. Once is enough for all the
     * players of one quality. This player's own state is not touched.
     */
    public void warmUp() {
        warm = PlayerWarmUp.run(audio);
    }

    /**
     * Tells whether this player's last {@link #warmUp} succeeded. It gives up after 20 seconds, as it may on a very busy
     * machine, and can then be called again.
     *
     * @return false before any warm-up, and after one that gave up
     */
    public boolean isWarm() {
        return warm;
    }
}
