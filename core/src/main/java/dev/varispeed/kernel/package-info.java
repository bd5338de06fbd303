/** The inner loops: one interface, a scalar twin and a vector twin. */
@NullMarked
package dev.varispeed.kernel;

import org.jspecify.annotations.NullMarked;
