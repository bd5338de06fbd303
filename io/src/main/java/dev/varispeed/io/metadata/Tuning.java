package dev.varispeed.io.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The pitch of a sampler's recording, as a MIDI note with a fraction. {@code smpl} states that pitch: a note, and how
 * far above it the sound is. {@code inst} and AIFF's {@code INST} state the correction to play it with: a sound that is
 * 20 cents sharp has a detuning of -20.
 */
public final class Tuning {
    public static final int MIDDLE_C = 60;
    public static final int MAX_NOTE = 127;

    private static final int NOTE_INDEX = 12;
    private static final int FRACTION_INDEX = 16;

    private Tuning() {}

    public static double ofSampler(ByteBuffer smpl) {
        return smpl.getInt(NOTE_INDEX) + Integer.toUnsignedLong(smpl.getInt(FRACTION_INDEX)) * 0x1p-32;
    }

    public static double ofInstrument(ByteBuffer inst) {
        return inst.get(0) - inst.get(1) / 100.0;
    }

    public static ByteBuffer setSampler(ByteBuffer smpl, double pitch) {
        long fixed = Math.round(within(pitch) * 0x1p32);
        return smpl.putInt(NOTE_INDEX, (int) (fixed >> 32)).putInt(FRACTION_INDEX, (int) fixed);
    }

    public static ByteBuffer setInstrument(ByteBuffer inst, double pitch) {
        long note = Math.round(within(pitch));
        return inst.put(0, (byte) note).put(1, (byte) Math.round(100 * (note - within(pitch))));
    }

    /** The start of a {@code smpl} chunk that states only this pitch. */
    public static ByteBuffer newSampler(double pitch) {
        return setSampler(ByteBuffer.allocate(Chunk.SAMPLER_BYTES).order(ByteOrder.LITTLE_ENDIAN), pitch);
    }

    private static double within(double pitch) {
        return Math.max(0, Math.min(MAX_NOTE + 0.49, pitch));
    }
}
