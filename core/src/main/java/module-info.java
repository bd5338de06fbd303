/** The resampler, speed curves and filters. No run-time dependency. */
module dev.varispeed.core {
    requires static jdk.management;
    requires static org.jspecify;

    exports dev.varispeed;
}
