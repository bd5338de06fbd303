/** Audio, curve and filter files, and the Java Sound provider. */
@NullMarked
package dev.varispeed.io;

import org.jspecify.annotations.NullMarked;
