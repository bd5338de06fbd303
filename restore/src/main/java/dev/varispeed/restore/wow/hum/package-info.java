/** Finds wow from the phase of mains hum. */
@NullMarked
package dev.varispeed.restore.wow.hum;

import org.jspecify.annotations.NullMarked;
