/** What the commands share: options, messages, progress, and audio in and out. */
@NullMarked
package dev.varispeed.cli.frame;

import org.jspecify.annotations.NullMarked;
