package dev.varispeed.bench.rivals;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.function.DoubleUnaryOperator;

/** libsamplerate's best sinc converter, on a 64-bit system. */
final class SamplerateConverter implements Converter {
    // The offsets of the fields of SRC_DATA.
    private static final int IN = 0;
    private static final int OUT = 8;
    private static final int IN_FRAMES = 16;
    private static final int OUT_FRAMES = 24;
    private static final int IN_USED = 32;
    private static final int OUT_MADE = 40;
    private static final int RATIO = 56;

    static {
        Native.register(SamplerateConverter.class, Soxr.library("libsamplerate.so.0"));
    }

    private final Memory data = new Memory(64);
    private final long handle;
    private final Case job;
    private final DoubleUnaryOperator speed;
    private final Tape tape;
    private long delivered;

    SamplerateConverter(Case job, DoubleUnaryOperator speed, Tape tape) {
        this.job = job;
        this.speed = speed;
        this.tape = tape;
        handle = srcNew(0, tape.channels, data);
        data.clear();
    }

    @Override
    public int convertBlock() {
        int frames = 0;
        while (frames < Tape.BLOCK_FRAMES) {
            double seconds = (double) (delivered + frames + ROW_FRAMES) / job.outputRate;
            data.setDouble(RATIO, job.outputRate / job.inputRate / speed.applyAsDouble(seconds));
            data.setLong(IN, tape.inputAddress());
            data.setLong(IN_FRAMES, tape.available());
            data.setLong(OUT, tape.outputAddress(frames));
            data.setLong(OUT_FRAMES, ROW_FRAMES);
            int error = srcProcess(handle, data);
            if (error != 0) {
                throw new IllegalStateException("libsamplerate failed with error " + error);
            }
            tape.advance(data.getLong(IN_USED));
            frames += (int) data.getLong(OUT_MADE);
        }
        delivered += frames;
        return frames;
    }

    @Override
    public void close() {
        srcDelete(handle);
    }

    private static native long srcNew(int type, int channels, Pointer error);

    private static native int srcProcess(long handle, Pointer data);

    private static native long srcDelete(long handle);
}
