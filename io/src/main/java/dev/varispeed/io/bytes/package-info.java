/** Files and pipes as sources and sinks of bytes. */
@NullMarked
package dev.varispeed.io.bytes;

import org.jspecify.annotations.NullMarked;
