/** Computes filter coefficients from a specification. */
@NullMarked
package dev.varispeed.filter;

import org.jspecify.annotations.NullMarked;
