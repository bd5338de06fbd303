/** The parts of the clock bridge: a ring buffer, an estimator of each side's clock, and the servo. */
@NullMarked
package dev.varispeed.clock;

import org.jspecify.annotations.NullMarked;
