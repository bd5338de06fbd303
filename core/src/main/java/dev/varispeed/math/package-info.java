/** Numerical helpers that know nothing of audio. */
@NullMarked
package dev.varispeed.math;

import org.jspecify.annotations.NullMarked;
