/** Piecewise polynomial kernels: closed forms, fitting, and their Fourier transforms. */
@NullMarked
package dev.varispeed.design.kernel;

import org.jspecify.annotations.NullMarked;
