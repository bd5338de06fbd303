/** Benchmarks against the C libraries. Never shipped. */
@NullMarked
package dev.varispeed.bench;

import org.jspecify.annotations.NullMarked;
