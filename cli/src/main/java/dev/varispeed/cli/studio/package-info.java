/** The {@code studio} command. */
@NullMarked
package dev.varispeed.cli.studio;

import org.jspecify.annotations.NullMarked;
