/** Reads and writes AIFF and AIFC. */
@NullMarked
package dev.varispeed.io.aiff;

import org.jspecify.annotations.NullMarked;
