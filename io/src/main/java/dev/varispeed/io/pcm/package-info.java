/** Conversion between stored samples and floating point: rounding, dither and companding. */
@NullMarked
package dev.varispeed.io.pcm;

import org.jspecify.annotations.NullMarked;
