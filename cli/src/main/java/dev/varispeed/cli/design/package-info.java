/** The command that designs filters. */
@NullMarked
package dev.varispeed.cli.design;

import org.jspecify.annotations.NullMarked;
