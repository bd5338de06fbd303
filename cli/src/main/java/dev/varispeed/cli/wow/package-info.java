/** The commands that add, measure and remove wow and flutter. */
@NullMarked
package dev.varispeed.cli.wow;

import org.jspecify.annotations.NullMarked;
