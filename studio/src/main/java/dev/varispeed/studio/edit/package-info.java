/** The steps that make the curve, their undo history, and the journal that keeps both. */
@NullMarked
package dev.varispeed.studio.edit;

import org.jspecify.annotations.NullMarked;
