/** The engine by itself: small blocks, growth, building and the kernels. */
@NullMarked
package dev.varispeed.bench.engine;

import org.jspecify.annotations.NullMarked;
