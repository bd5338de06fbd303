/** Approximation in the maximum and least-squares norms. Frequencies are multiples of the input's Nyquist frequency. */
@NullMarked
package dev.varispeed.design.solver;

import org.jspecify.annotations.NullMarked;
