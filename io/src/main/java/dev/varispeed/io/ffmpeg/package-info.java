/** Runs ffmpeg for the formats that have no reader here, and holds what it decodes to the file's own header. */
@NullMarked
package dev.varispeed.io.ffmpeg;

import org.jspecify.annotations.NullMarked;
