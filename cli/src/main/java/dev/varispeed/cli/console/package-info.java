/** What a command says: messages, progress bars and JSON. */
@NullMarked
package dev.varispeed.cli.console;

import org.jspecify.annotations.NullMarked;
