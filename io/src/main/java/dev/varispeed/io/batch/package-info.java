/** Finds a batch's files, names their outputs, and runs their jobs side by side. */
@NullMarked
package dev.varispeed.io.batch;

import org.jspecify.annotations.NullMarked;
