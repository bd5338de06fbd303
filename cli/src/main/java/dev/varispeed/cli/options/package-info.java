/** The options that several commands share, and the parsing of their values. */
@NullMarked
package dev.varispeed.cli.options;

import org.jspecify.annotations.NullMarked;
