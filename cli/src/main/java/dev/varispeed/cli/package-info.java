/** The command line. */
@NullMarked
package dev.varispeed.cli;

import org.jspecify.annotations.NullMarked;
