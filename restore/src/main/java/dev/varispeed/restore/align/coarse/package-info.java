/** Finds where an input may lie in the reference, and at what speed, from onsets: to about 10 ms. */
@NullMarked
package dev.varispeed.restore.align.coarse;

import org.jspecify.annotations.NullMarked;
