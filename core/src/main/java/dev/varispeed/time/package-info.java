/** Maps between output time and source position. */
@NullMarked
package dev.varispeed.time;

import org.jspecify.annotations.NullMarked;
