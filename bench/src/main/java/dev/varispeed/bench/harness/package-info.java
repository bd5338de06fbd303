/** Runs one JMH benchmark at a time and returns its figure. */
@NullMarked
package dev.varispeed.bench.harness;

import org.jspecify.annotations.NullMarked;
