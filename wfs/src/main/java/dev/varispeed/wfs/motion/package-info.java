/** Where a source is at each moment, as a chain of cubics. */
@NullMarked
package dev.varispeed.wfs.motion;

import org.jspecify.annotations.NullMarked;
