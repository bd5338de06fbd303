/** Reads and writes WAV, RIFX, RF64 and BW64. */
@NullMarked
package dev.varispeed.io.wav;

import org.jspecify.annotations.NullMarked;
