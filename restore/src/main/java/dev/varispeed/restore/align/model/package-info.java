/** Measured matches, the searches that chain them, and the maps from time to position that are fitted to them. */
@NullMarked
package dev.varispeed.restore.align.model;

import org.jspecify.annotations.NullMarked;
