/** Holds the music, and reads it in segments with the wow known so far undone. */
@NullMarked
package dev.varispeed.restore.wow.audio;

import org.jspecify.annotations.NullMarked;
