/** Wave field synthesis with moving sources. */
module dev.varispeed.wfs {
    requires transitive dev.varispeed.core;
    requires transitive dev.varispeed.io;
    requires com.google.gson;
    requires java.xml;
    requires static org.jspecify;

    exports dev.varispeed.wfs;
}
