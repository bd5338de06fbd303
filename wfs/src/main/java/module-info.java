/** Wave field synthesis with moving sources. */
module dev.varispeed.wfs {
    requires transitive dev.varispeed.core;
    requires dev.varispeed.io;
    requires com.google.gson;
    requires static org.jspecify;
}
