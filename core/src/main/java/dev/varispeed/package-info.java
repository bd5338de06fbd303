/** The resampler, speed curves and filters. No run-time dependency. */
@NullMarked
package dev.varispeed;

import org.jspecify.annotations.NullMarked;
