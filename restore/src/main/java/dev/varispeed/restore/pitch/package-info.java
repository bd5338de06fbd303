/** Tracks the fundamental of a voice, and derives the speeds that flatten it. */
@NullMarked
package dev.varispeed.restore.pitch;

import org.jspecify.annotations.NullMarked;
