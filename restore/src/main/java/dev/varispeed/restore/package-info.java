/** Estimators that turn audio into a speed curve, and the wow meter. */
@NullMarked
package dev.varispeed.restore;

import org.jspecify.annotations.NullMarked;
