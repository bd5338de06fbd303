/**
 * Aligns two recordings of one event. Both are reduced to mono at one working rate, and everything here counts in its
 * samples: a <em>time</em> is a place in the recording that is being aligned, a <em>position</em> a place in the
 * reference.
 */
@NullMarked
package dev.varispeed.restore.align;

import org.jspecify.annotations.NullMarked;
