/** The spectrogram on which a person looks for wow. */
@NullMarked
package dev.varispeed.restore.display;

import org.jspecify.annotations.NullMarked;
