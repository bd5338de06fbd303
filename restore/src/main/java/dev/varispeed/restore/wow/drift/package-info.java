/** Follows slow drift by the pitches that the music keeps coming back to. */
@NullMarked
package dev.varispeed.restore.wow.drift;

import org.jspecify.annotations.NullMarked;
