package dev.varispeed.cli.audio;

import dev.varispeed.Resampler;

/**
 * Loads the Vector API's module once a job needs it. Naming it with --add-modules instead would print the incubator
 * warning, and would switch off the archived module graph that lets a short job start quickly.
 */
public final class VectorModule {
    private VectorModule() {}

    /** Must come before the first vector resampler. Returns false if this JVM will not do it; core then says so. */
    public static boolean load() {
        return Once.LOADED;
    }

    /** Loads the module and the kernels on another core, while this one opens the files. */
    public static void loadSoon() {
        Thread loader = new Thread("varispeed-loader") {
            @Override
            public void run() {
                load();
                Resampler.kernel();
            }
        };
        loader.setDaemon(true);
        loader.start();
    }

    private static final class Once {
        static final boolean LOADED = load();

        private static boolean load() {
            try {
                // The JVM's own way of loading a module for an agent; the jar's manifest exports it to this class.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, "jdk.incubator.vector");
                return true;
            } catch (ReflectiveOperationException unavailable) {
                return false;
            }
        }
    }
}
