/** Estimators that turn audio into a speed curve, and the wow meter. */
@SuppressWarnings({"requires-automatic", "module"}) // JTransforms has no descriptor; the studio is built later.
module dev.varispeed.restore {
    requires transitive dev.varispeed.core;
    requires JTransforms;
    requires static org.jspecify;

    exports dev.varispeed.restore;
    exports dev.varispeed.restore.display to
            dev.varispeed.studio;
    exports dev.varispeed.restore.edit to
            dev.varispeed.studio;
    exports dev.varispeed.restore.signal to
            dev.varispeed.studio;
    exports dev.varispeed.restore.trace to
            dev.varispeed.studio;
}
