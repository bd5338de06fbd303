package dev.varispeed;

import java.nio.Buffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Refuses, before anything has moved, the buffers that would fail partway through a call. */
@SuppressWarnings("ReferenceEquality") // One object has one position, whatever its contents.
final class BufferChecks {
    private final int channels;

    /** The planar buffers that last passed, outputs first; comparing all pairs again would be slow for many channels. */
    private final @Nullable Buffer[] passed;

    BufferChecks(int channels) {
        this.channels = channels;
        passed = new Buffer[2 * channels];
    }

    static void requireInterleaved(@Nullable Buffer in, Buffer out, @Nullable Buffer speeds) {
        requireWritable(out);
        if (in == out || speeds == out || (in != null && in == speeds)) {
            throw shared();
        }
    }

    void requireOneEach(int count) {
        if (count != channels) {
            throw new IllegalArgumentException(count + " planar channels were given, but there are " + channels);
        }
    }

    void requirePlanar(Buffer @Nullable [] in, Buffer[] out) {
        requireOneEach(out.length);
        requireOneEach(in == null ? channels : in.length);
        boolean same = true;
        for (Buffer buffer : out) {
            requireWritable(buffer);
        }
        for (int i = 0; i < channels; i++) {
            Buffer input = in == null ? null : in[i];
            same &= passed[i] == out[i] && passed[channels + i] == input;
            passed[i] = out[i];
            passed[channels + i] = input;
        }
        for (int i = 0; !same && i < passed.length; i++) {
            for (int j = 0; j < i; j++) {
                if (passed[i] != null && passed[i] == passed[j]) {
                    Arrays.fill(passed, null);
                    throw shared();
                }
            }
        }
    }

    private static void requireWritable(Buffer out) {
        if (out.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
    }

    private static IllegalArgumentException shared() {
        return new IllegalArgumentException("one buffer was passed twice; give each use its own duplicate()");
    }
}
