/** Follows a partial along a path that a person points out, and turns such traces into a speed curve. */
@NullMarked
package dev.varispeed.restore.trace;

import org.jspecify.annotations.NullMarked;
