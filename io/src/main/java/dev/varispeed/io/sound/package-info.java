/** The service through which Java Sound finds the resampler. */
@NullMarked
package dev.varispeed.io.sound;

import org.jspecify.annotations.NullMarked;
