/** Metadata in a form that all formats share, and the rules that keep it true when the audio changes. */
@NullMarked
package dev.varispeed.io.metadata;

import org.jspecify.annotations.NullMarked;
