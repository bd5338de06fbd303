/** Varispeed beside libsoxr and libsamplerate, on the same signals. */
@NullMarked
package dev.varispeed.bench.rivals;

import org.jspecify.annotations.NullMarked;
