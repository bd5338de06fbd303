/** Audio, curve and filter files, and the Java Sound provider. */
module dev.varispeed.io {
    requires transitive dev.varispeed.core;
    requires transitive java.desktop;
    requires com.google.gson;
    requires de.siegmar.fastcsv;
    requires static org.jspecify;

    exports dev.varispeed.io;

    provides javax.sound.sampled.spi.FormatConversionProvider with
            dev.varispeed.io.sound.RateConversionProvider;
}
