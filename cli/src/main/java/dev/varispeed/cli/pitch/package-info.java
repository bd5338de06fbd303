/** The command pitch flatten. */
@NullMarked
package dev.varispeed.cli.pitch;

import org.jspecify.annotations.NullMarked;
