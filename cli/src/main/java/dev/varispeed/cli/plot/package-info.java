/** Draws line panels, spectrograms and heat maps as PNG or SVG, without a display. */
@NullMarked
package dev.varispeed.cli.plot;

import org.jspecify.annotations.NullMarked;
