/** The stages of a conversion. Each pulls blocks of samples from the one before it, and knows nothing of files. */
@NullMarked
package dev.varispeed.io.pipeline;

import org.jspecify.annotations.NullMarked;
