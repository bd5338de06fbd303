/** The recordings as the aligner reads them: in mono, at one working rate, with random access. */
@NullMarked
package dev.varispeed.restore.align.audio;

import org.jspecify.annotations.NullMarked;
