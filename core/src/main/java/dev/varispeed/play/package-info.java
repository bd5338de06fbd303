/** Audio that is filtered in advance, and the players that read it at any speed. */
@NullMarked
package dev.varispeed.play;

import org.jspecify.annotations.NullMarked;
