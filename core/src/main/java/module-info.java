/** The resampler, speed curves and filters. No run-time dependency. */
@SuppressWarnings("module") // The modules that share the mathematics are compiled after this one.
module dev.varispeed.core {
    requires static jdk.management;
    requires static org.jspecify;

    exports dev.varispeed;
    exports dev.varispeed.math to
            dev.varispeed.design,
            dev.varispeed.restore,
            dev.varispeed.wfs;
}
