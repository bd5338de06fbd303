/** The command info. */
@NullMarked
package dev.varispeed.cli.info;

import org.jspecify.annotations.NullMarked;
