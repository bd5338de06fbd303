/** Signal-processing and numerical tools that the estimators share. */
@NullMarked
package dev.varispeed.restore.signal;

import org.jspecify.annotations.NullMarked;
