/** A command's audio input and output, and their options. */
@NullMarked
package dev.varispeed.cli.audio;

import org.jspecify.annotations.NullMarked;
