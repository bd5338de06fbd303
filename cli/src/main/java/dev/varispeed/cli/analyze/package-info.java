/** The command that measures and draws filters. */
@NullMarked
package dev.varispeed.cli.analyze;

import org.jspecify.annotations.NullMarked;
