package dev.varispeed.bench.rivals;

import java.lang.ref.Reference;
import java.util.function.DoubleUnaryOperator;

/** Lets libsoxr pull its input: pushed input piles up inside its variable-rate mode and slows it several times over. */
final class SoxrVariableConverter implements Converter {
    private final long handle;
    private final Tape tape;
    private final DoubleUnaryOperator speed;
    private final int rampFrames;
    private final double rowSeconds;
    private final Soxr.Input input;
    private long row;

    SoxrVariableConverter(Case job, DoubleUnaryOperator speed, Tape tape) {
        this.tape = tape;
        this.speed = speed;
        rampFrames = job.rampFrames();
        rowSeconds = rampFrames / job.outputRate;
        handle = Soxr.create(job.maxSpeed(), 1, tape.channels, false, Soxr.HQ, Soxr.VARIABLE_RATE);
        input = (state, data, requested) -> {
            long frames = Math.min(requested, tape.available());
            data.setLong(0, tape.inputAddress());
            tape.advance(frames);
            return frames;
        };
        Soxr.soxrSetInputFn(handle, input, 0, Tape.BLOCK_FRAMES);
        Soxr.soxrSetIoRatio(handle, speed.applyAsDouble(0), 0);
    }

    @Override
    public int convertBlock() {
        int frames = 0;
        while (frames < Tape.BLOCK_FRAMES) {
            Soxr.soxrSetIoRatio(handle, speed.applyAsDouble((double) ++row * rowSeconds), rampFrames);
            frames += (int) Soxr.soxrOutput(handle, tape.outputAddress(frames), rampFrames);
        }
        return frames;
    }

    @Override
    public void close() {
        try {
            Soxr.soxrDelete(handle);
        } finally {
            // The library holds only the callback's address.
            Reference.reachabilityFence(input);
        }
    }
}
