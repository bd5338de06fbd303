/** The open recording: any part of it, as it is or corrected, to hear or to draw. */
@NullMarked
package dev.varispeed.studio.audio;

import org.jspecify.annotations.NullMarked;
