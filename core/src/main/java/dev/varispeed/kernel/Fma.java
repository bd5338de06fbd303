package dev.varispeed.kernel;

/**
 * A multiply and an add for the scalar kernels. They are fused, as in the vector kernels, wherever the processor can do
 * it. Elsewhere {@link Math#fma} would go through {@code BigDecimal}, so they are two steps.
 */
final class Fma {
    static final boolean FUSED = isPlainlyQuick() || Jvm.hasFusedMultiplyAdd();

    private static final int PROBES = 8;

    /** The instruction takes a fiftieth of this even in the interpreter, and the probe's 900-digit sum far longer. */
    private static final long QUICK_NANOS = 2000;

    private Fma() {}

    /** Asking the JVM itself loads its management classes, which takes longer than a short job. */
    private static boolean isPlainlyQuick() {
        for (int probe = 0; probe < PROBES; probe++) {
            long start = System.nanoTime();
            double sum = Math.fma(Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE / (probe + 2));
            long nanos = System.nanoTime() - start;
            if (sum > 0 && nanos > 0 && nanos < QUICK_NANOS) {
                return true;
            }
        }
        return false;
    }

    static float fma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
