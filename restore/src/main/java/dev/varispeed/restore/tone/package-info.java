/** Finds and demodulates a pilot or test tone. */
@NullMarked
package dev.varispeed.restore.tone;

import org.jspecify.annotations.NullMarked;
