/** The player against libsoxr's variable rate and a plain cubic player. */
@NullMarked
package dev.varispeed.bench.play;

import org.jspecify.annotations.NullMarked;
