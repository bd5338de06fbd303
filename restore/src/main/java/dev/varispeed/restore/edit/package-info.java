/** Edits a speed curve in cents, a stretch at a time, without leaving steps. */
@NullMarked
package dev.varispeed.restore.edit;

import org.jspecify.annotations.NullMarked;
