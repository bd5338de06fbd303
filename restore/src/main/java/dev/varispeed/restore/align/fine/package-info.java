/** Confirms a coarse match by its waveforms, and refines it to a fraction of a sample. */
@NullMarked
package dev.varispeed.restore.align.fine;

import org.jspecify.annotations.NullMarked;
