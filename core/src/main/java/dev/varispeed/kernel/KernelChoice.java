package dev.varispeed.kernel;

/** Picks the vector kernels where the JVM can run them at speed, and says once why not where it cannot. */
public final class KernelChoice {
    private static final Kernels SCALAR = new ScalarKernels();

    private KernelChoice() {}

    public static Kernels scalar() {
        return SCALAR;
    }

    /** The vector kernels, or the scalar ones where those would crawl. */
    public static Kernels fastest() {
        return Fastest.KERNELS;
    }

    /** Loaded on first use, so that a short scalar job never touches the Vector API. */
    private static final class Fastest {
        static final Kernels KERNELS = load();

        private static Kernels load() {
            loadModuleIfAllowed();
            Module vectorApi;
            try {
                vectorApi = Class.forName("jdk.incubator.vector.Vector", false, null)
                        .getModule();
            } catch (ClassNotFoundException absent) {
                return fallBack("start Java with --add-modules jdk.incubator.vector");
            }
            if (!Jvm.hasOptimisingCompiler()) {
                return fallBack("let the C2 compiler run (no -Xint or -XX:TieredStopAtLevel)");
            }
            KernelChoice.class.getModule().addReads(vectorApi);
            try {
                Kernels vector = Class.forName("dev.varispeed.kernel.VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
                return vector.vectorBits() >= 128 && Fma.FUSED
                        ? vector
                        : fallBack("use a processor with fused multiply-add and vectors of 128 bits or more");
            } catch (ReflectiveOperationException | LinkageError e) {
                return fallBack("use a Java from 17 to 25, since this one's Vector API failed to load (" + e + ")");
            }
        }

        /**
         * The command line's jar is allowed the JVM's own way of loading a module late. Naming the module at the start
         * would print the incubator warning, and would switch off the archived module graph that starts a short job quickly.
         */
        private static boolean loadModuleIfAllowed() {
            if (!Object.class.getModule().isExported("jdk.internal.module", KernelChoice.class.getModule())) {
                return false;
            }
            try {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, "jdk.incubator.vector");
                return true;
            } catch (ReflectiveOperationException unavailable) {
                return false;
            }
        }

        private static Kernels fallBack(String remedy) {
            System.getLogger("dev.varispeed")
                    .log(System.Logger.Level.INFO, "Varispeed is on its scalar kernels; for the fast path, " + remedy);
            return SCALAR;
        }
    }
}
