/** The filter structures side by side. */
@NullMarked
package dev.varispeed.bench.structures;

import org.jspecify.annotations.NullMarked;
