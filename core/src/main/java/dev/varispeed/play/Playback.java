package dev.varispeed.play;

import dev.varispeed.kernel.SampleArrays;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One player's state: a transport, a loop, and the playhead, with those that seeks are still fading out. Its arguments
 * have been checked.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Playback<A> {
    /** Seeks can follow each other this many times within one fade before the oldest playhead is cut off. */
    private static final int MAX_PLAYHEADS = 8;

    private final PreparedSignal<A> signal;
    private final SampleArrays<A> arrays;
    private final Transport transport;
    private final Loop loop = new Loop();
    private final PlayheadReader<A> reader;

    /** The oldest first. */
    private final Playhead[] heads = new Playhead[MAX_PLAYHEADS];

    private final Playhead probe = new Playhead();
    private final List<A> mix;
    private final List<A> incoming;
    private final A interleaved;
    private final double[] shares = new double[Transport.BATCH];
    private int headCount = 1;

    public Playback(PreparedSignal<A> signal, double stepPerSpeed, double maxSpeed) {
        this.signal = signal;
        arrays = signal.kernels.arrays();
        transport = new Transport(stepPerSpeed);
        reader = new PlayheadReader<>(signal, transport, loop, stepPerSpeed * maxSpeed);
        mix = reader.newOutput();
        incoming = reader.newOutput();
        interleaved = arrays.allocate(Transport.BATCH * signal.channels);
        for (int i = 0; i < heads.length; i++) {
            heads[i] = new Playhead();
        }
    }

    public double speed() {
        return transport.speed();
    }

    public double position() {
        probe.set(heads[headCount - 1]);
        double place = probe.settle(loop, transport.nextTravel(), transport.step());
        return (double) probe.origin + place;
    }

    public void ramp(double speed, long frames) {
        advance(transport.anchor());
        transport.ramp(speed, frames);
    }

    public void seek(double position, int fadeFrames) {
        advance(transport.anchor());
        drop(fadeFrames == 0 ? headCount : Math.max(0, headCount + 1 - MAX_PLAYHEADS));
        Playhead head = heads[headCount++];
        head.moveTo(position, loop);
        head.fadeFrames = fadeFrames;
        head.faded = 0;
    }

    public void setLoop(double start, double end, boolean pingPong) {
        changeLoop(pingPong ? Loop.Mode.PING_PONG : Loop.Mode.FORWARD, start, end);
    }

    public void clearLoop() {
        changeLoop(Loop.Mode.NONE, 0, 0);
    }

    private void changeLoop(Loop.Mode mode, double start, double end) {
        advance(transport.anchor());
        for (int i = 0; i < headCount; i++) {
            // The old loop still decides where the next frame is.
            heads[i].settle(loop, 0, 0);
        }
        loop.set(mode, start, end);
        for (int i = 0; i < headCount; i++) {
            heads[i].approach(loop);
        }
    }

    private void advance(double travel) {
        for (int i = 0; i < headCount; i++) {
            heads[i].advance(travel);
        }
    }

    private void drop(int oldest) {
        for (int i = oldest; i < headCount; i++) {
            Playhead spare = heads[i - oldest];
            heads[i - oldest] = heads[i];
            heads[i] = spare;
        }
        headCount -= oldest;
    }

    /** Puts frames into a float or a double buffer, at the transport's speed or at one speed each. */
    public void read(Buffer out, int frames, @Nullable DoubleBuffer speeds) {
        for (int done = 0; done < frames; ) {
            int count = render(frames - done, speeds);
            int samples = count * signal.channels;
            if (out instanceof FloatBuffer floats && interleaved instanceof float[] same) {
                floats.put(same, 0, samples);
            } else if (out instanceof DoubleBuffer doubles && interleaved instanceof double[] same) {
                doubles.put(same, 0, samples);
            } else if (out instanceof FloatBuffer floats) {
                for (int i = 0; i < samples; i++) {
                    floats.put((float) ((double[]) interleaved)[i]);
                }
            } else {
                for (int i = 0; i < samples; i++) {
                    ((DoubleBuffer) out).put(((float[]) interleaved)[i]);
                }
            }
            done += count;
        }
    }

    /** The same into an array. */
    public void read(float[] out, int offset, int frames) {
        for (int done = 0; done < frames; ) {
            int count = render(frames - done, null);
            int at = offset + done * signal.channels;
            if (interleaved instanceof float[] same) {
                System.arraycopy(same, 0, out, at, count * signal.channels);
            } else {
                for (int i = 0; i < count * signal.channels; i++) {
                    out[at + i] = (float) ((double[]) interleaved)[i];
                }
            }
            done += count;
        }
    }

    /** Leaves some frames, at least one, in {@link #interleaved}, and returns how many. */
    private int render(int wanted, @Nullable DoubleBuffer speeds) {
        if (speeds != null && !transport.isPerFrame()) {
            ramp(0, 0);
        } else if (speeds == null && transport.isPerFrame()) {
            advance(transport.anchor());
        } else if (transport.room() == 0) {
            advance(transport.renew());
        }
        int count = Math.min(wanted, transport.room());
        for (int i = 1; i < headCount; i++) {
            count = Math.min(count, heads[i].fadeFrames - heads[i].faded);
        }
        int from = transport.elapsed();
        if (speeds == null) {
            transport.plan(count);
        } else {
            transport.plan(count, speeds);
        }
        reader.read(heads[0], from, from + count, mix);
        int finished = 0;
        for (int i = 1; i < headCount; i++) {
            fadeIn(heads[i], from, count);
            finished = heads[i].faded == heads[i].fadeFrames ? i : finished;
        }
        drop(finished);
        for (int channel = 0; channel < signal.channels; channel++) {
            signal.playerKernels.interleave(mix.get(channel), from, interleaved, channel, signal.channels, count);
        }
        return count;
    }

    private void fadeIn(Playhead head, int from, int count) {
        reader.read(head, from, from + count, incoming);
        for (int i = 0; i < count; i++) {
            shares[i] = PlayheadReader.fade((head.faded++ + 0.5) / head.fadeFrames);
        }
        for (int channel = 0; channel < signal.channels; channel++) {
            arrays.crossfade(mix.get(channel), from, incoming.get(channel), from, shares, count);
        }
    }
}
