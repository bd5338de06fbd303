/** Audio, curve and filter files, and the Java Sound provider. */
module dev.varispeed.io {
    requires transitive dev.varispeed.core;
    requires com.google.gson;
    requires de.siegmar.fastcsv;
    requires static org.jspecify;

    exports dev.varispeed.io;
}
