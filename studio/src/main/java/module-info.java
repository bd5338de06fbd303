/** The studio's server and page. */
module dev.varispeed.studio {
    requires dev.varispeed.io;
    requires dev.varispeed.restore;
    requires com.google.gson;
    requires jdk.httpserver;
    requires static org.jspecify;

    exports dev.varispeed.studio;

    opens dev.varispeed.studio.edit to
            com.google.gson;
}
