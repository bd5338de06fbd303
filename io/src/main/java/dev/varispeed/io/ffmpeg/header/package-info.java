/**
 * Reads what a container states of the audio that ffmpeg is to decode. No reader here refuses a file: what it cannot
 * make sense of is unstated, and left to ffmpeg.
 */
@NullMarked
package dev.varispeed.io.ffmpeg.header;

import org.jspecify.annotations.NullMarked;
