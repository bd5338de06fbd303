/** Runs ffmpeg and ffprobe for the formats that have no reader here. */
@NullMarked
package dev.varispeed.io.ffmpeg;

import org.jspecify.annotations.NullMarked;
