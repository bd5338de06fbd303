package dev.varispeed.bench.rivals;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.util.Locale;
import java.util.Map;

/** libsoxr's C interface on a 64-bit system, mapped directly so that a call costs next to nothing. */
final class Soxr {
    static final long HQ = 4;
    static final long VHQ = 6;
    static final long VARIABLE_RATE = 32;

    static {
        Native.register(Soxr.class, library("libsoxr.so.0"));
    }

    private Soxr() {}

    /** A library whose snake_case functions are declared here in camelCase. */
    static NativeLibrary library(String name) {
        FunctionMapper snakeCase = (library, method) ->
                method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        return NativeLibrary.getInstance(name, Map.of(Library.OPTION_FUNCTION_MAPPER, snakeCase));
    }

    /** A resampler for interleaved floats or doubles, on one thread. */
    static long create(double inputRate, double outputRate, int channels, boolean doubles, long recipe, long flags) {
        try (Memory formats = new Memory(32)) {
            formats.clear();
            formats.setInt(0, doubles ? 1 : 0);
            formats.setInt(4, doubles ? 1 : 0);
            formats.setDouble(8, 1);
            long handle = soxrCreate(
                    inputRate,
                    outputRate,
                    channels,
                    0,
                    formats,
                    soxrQualitySpec(recipe, flags).getPointer(),
                    0);
            if (handle == 0) {
                throw new IllegalStateException("libsoxr refused " + inputRate + " to " + outputRate + " Hz");
            }
            return handle;
        }
    }

    /** Mirrors {@code soxr_quality_spec_t}. */
    @Structure.FieldOrder({"words"})
    public static final class QualitySpec extends Structure implements Structure.ByValue {
        public long[] words = new long[6];
    }

    /** Mirrors {@code soxr_input_fn_t}. */
    public interface Input extends Callback {
        long supply(long state, Pointer data, long requestedFrames);
    }

    private static native QualitySpec soxrQualitySpec(long recipe, long flags);

    private static native long soxrCreate(
            double inputRate,
            double outputRate,
            int channels,
            long error,
            Pointer formats,
            Pointer quality,
            long runtime);

    static native long soxrProcess(
            long handle, long in, long inFrames, long inDone, long out, long outFrames, Pointer outDone);

    static native long soxrSetInputFn(long handle, Input input, long state, long maxFrames);

    static native long soxrSetIoRatio(long handle, double ratio, long slewFrames);

    static native long soxrOutput(long handle, long out, long frames);

    static native void soxrDelete(long handle);
}
