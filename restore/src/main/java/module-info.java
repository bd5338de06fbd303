/** Estimators that turn audio into a speed curve, and the wow meter. */
module dev.varispeed.restore {
    requires transitive dev.varispeed.core;
    requires static org.jspecify;

    exports dev.varispeed.restore;
}
