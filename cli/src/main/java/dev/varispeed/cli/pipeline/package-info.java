/** Moves blocks of samples from a reader through a resampler to a writer, on one thread or several. */
@NullMarked
package dev.varispeed.cli.pipeline;

import org.jspecify.annotations.NullMarked;
