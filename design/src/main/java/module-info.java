/** Filter design, frequency responses and the cost model. */
@SuppressWarnings("requires-automatic") // Hipparchus and JTransforms have no module descriptor.
module dev.varispeed.design {
    requires transitive dev.varispeed.core;
    requires hipparchus.core;
    requires JTransforms;
    requires static org.jspecify;

    exports dev.varispeed.design;
}
