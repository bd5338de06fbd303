/** Finds wow from the partials of music or hum. */
@NullMarked
package dev.varispeed.restore.wow;

import org.jspecify.annotations.NullMarked;
