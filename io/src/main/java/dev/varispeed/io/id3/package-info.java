/** Reads and writes ID3 tags, which WAV, AIFF, FLAC and MP3 files all carry. */
@NullMarked
package dev.varispeed.io.id3;

import org.jspecify.annotations.NullMarked;
