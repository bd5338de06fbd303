package dev.varispeed.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What the running JVM tells of itself. Without its management module, the usual answer is assumed. */
public final class Jvm {
    private static final boolean MANAGED =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private Jvm() {}

    /** Only C2 turns the Vector API into vector instructions. */
    static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("interpreted mode")
                && !mode.contains("emulated-client")
                && (option("TieredStopAtLevel", "4").equals("4")
                        || option("TieredCompilation", "true").equals("false"));
    }

    /** Without the instruction, each fused multiply-add goes through BigDecimal. */
    static boolean hasFusedMultiplyAdd() {
        return option("UseFMA", "true").equals("true");
    }

    /** The bytes that this thread has ever allocated, or -1 where the JVM does not count them. */
    public static long allocatedBytes() {
        return MANAGED ? Allocation.bytes() : -1;
    }

    private static String option(String name, String usual) {
        return MANAGED ? Management.option(name, usual) : usual;
    }

    /** Apart, so that nothing links to the management module unless it is there. */
    private static final class Management {
        static String option(String name, String usual) {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption(name)
                        .getValue();
            } catch (IllegalArgumentException | SecurityException unknown) {
                return usual;
            }
        }
    }

    private static final class Allocation {
        // Kept, because looking it up allocates.
        private static final Object THREADS = ManagementFactory.getThreadMXBean();

        static long bytes() {
            return THREADS instanceof ThreadMXBean threads && threads.isThreadAllocatedMemorySupported()
                    ? threads.getCurrentThreadAllocatedBytes()
                    : -1;
        }
    }
}
