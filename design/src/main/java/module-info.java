/** Filter design, frequency responses and the cost model. */
module dev.varispeed.design {
    requires transitive dev.varispeed.core;
    requires static org.jspecify;
}
