/** The command sync. */
@NullMarked
package dev.varispeed.cli.sync;

import org.jspecify.annotations.NullMarked;
