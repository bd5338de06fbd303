/** Metadata in a form that all formats share. */
@NullMarked
package dev.varispeed.io.metadata;

import org.jspecify.annotations.NullMarked;
