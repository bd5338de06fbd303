/** What WAV and AIFF share: a file made of named chunks, one of which holds uncompressed samples. */
@NullMarked
package dev.varispeed.io.chunk;

import org.jspecify.annotations.NullMarked;
