/** Estimators that turn audio into a speed curve, and the wow meter. */
@SuppressWarnings("requires-automatic") // JTransforms has no module descriptor.
module dev.varispeed.restore {
    requires transitive dev.varispeed.core;
    requires JTransforms;
    requires static org.jspecify;

    exports dev.varispeed.restore;
}
