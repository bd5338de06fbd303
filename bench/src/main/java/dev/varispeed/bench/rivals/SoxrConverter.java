package dev.varispeed.bench.rivals;

import com.sun.jna.Memory;

final class SoxrConverter implements Converter {
    private final long handle;
    private final Tape tape;
    private final Memory written = new Memory(Long.BYTES);

    SoxrConverter(Case job, long recipe, Tape tape) {
        this.tape = tape;
        handle = Soxr.create(job.inputRate, job.outputRate, tape.channels, job.usesDoubles(), recipe, 0);
    }

    @Override
    public int convertBlock() {
        Soxr.soxrProcess(
                handle, tape.inputAddress(), tape.available(), 0, tape.outputAddress(0), Tape.OUTPUT_FRAMES, written);
        tape.advance(tape.available());
        return (int) written.getLong(0);
    }

    @Override
    public void close() {
        Soxr.soxrDelete(handle);
    }
}
