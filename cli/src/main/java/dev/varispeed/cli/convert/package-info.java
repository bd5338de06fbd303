/** The commands convert and warp. */
@NullMarked
package dev.varispeed.cli.convert;

import org.jspecify.annotations.NullMarked;
