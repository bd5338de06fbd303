/** Starts the page on which a speed curve is seen, corrected and heard. */
@NullMarked
package dev.varispeed.studio;

import org.jspecify.annotations.NullMarked;
