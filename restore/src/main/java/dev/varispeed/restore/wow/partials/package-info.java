/** Tracks the partials of music, and measures how far they move. */
@NullMarked
package dev.varispeed.restore.wow.partials;

import org.jspecify.annotations.NullMarked;
