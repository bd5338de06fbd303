/** Keeps metadata true when the audio changes: one class for each kind of metadata, which corrects it or removes it. */
@NullMarked
package dev.varispeed.io.upkeep;

import org.jspecify.annotations.NullMarked;
