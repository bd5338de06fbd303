package dev.varispeed.bench.rivals;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;

/** ffmpeg's own resampler, on a 64-bit system: at its default, or with a filter that matches {@code high}. */
final class SwresampleConverter implements Converter {
    /** A compensation that is spread over this many frames outlasts any benchmark. */
    private static final int COMPENSATED_FRAMES = 2_000_000_000;

    static {
        Native.register(SwresampleConverter.class, Soxr.library("swresample"));
    }

    private final Memory handle = new Memory(Long.BYTES);
    private final Memory input = new Memory(Long.BYTES);
    private final Memory output = new Memory(Long.BYTES);
    private final long inputAddress = Pointer.nativeValue(input);
    private final long outputAddress = Pointer.nativeValue(output);
    private final long context = swrAlloc();
    private final Tape tape;
    private final int callFrames;

    SwresampleConverter(Case job, boolean matched, Tape tape) {
        this.tape = tape;
        callFrames = job.callFrames();
        handle.setLong(0, context);
        output.setLong(0, tape.outputAddress(0));
        String layout = tape.channels == 1 ? "mono" : "stereo";
        set("in_chlayout", layout);
        set("out_chlayout", layout);
        set("in_sample_rate", (int) job.inputRate);
        set("out_sample_rate", (int) job.outputRate);
        // One channel counts as planar, which spares the library a copy.
        set("in_sample_fmt", tape.channels == 1 ? "fltp" : "flt");
        set("out_sample_fmt", tape.channels == 1 ? "fltp" : "flt");
        if (matched) {
            set("filter_size", 184);
            set("kaiser_beta", 13.4);
            set("cutoff", 0.955);
        }
        if (job.use == Case.Use.DRIFT) {
            set("flags", "res");
        }
        require(swrInit(context), "its settings");
        if (job.use == Case.Use.DRIFT) {
            int gained = (int) (COMPENSATED_FRAMES * (1 - Case.DRIFT_SPEED));
            require(swrSetCompensation(context, gained, COMPENSATED_FRAMES), "the compensation");
        }
    }

    private void set(String option, Object value) {
        require(Options.avOptSet(context, option, value.toString(), 0), option);
    }

    private static void require(int status, String what) {
        if (status < 0) {
            throw new IllegalStateException("libswresample refused " + what);
        }
    }

    @Override
    public int convertBlock() {
        input.setLong(0, tape.inputAddress());
        tape.advance(callFrames);
        return swrConvert(context, outputAddress, Tape.OUTPUT_FRAMES, inputAddress, callFrames);
    }

    @Override
    public void close() {
        swrFree(handle);
    }

    private static native long swrAlloc();

    private static native int swrInit(long context);

    private static native int swrSetCompensation(long context, int frames, int distance);

    private static native int swrConvert(long context, long out, int outFrames, long in, int inFrames);

    private static native void swrFree(Pointer context);

    /** In libavutil, which is found through libswresample. */
    private static final class Options {
        static {
            Native.register(Options.class, Soxr.library("swresample"));
        }

        static native int avOptSet(long object, String name, String value, int flags);
    }
}
