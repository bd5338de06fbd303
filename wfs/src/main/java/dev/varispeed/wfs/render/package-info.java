/** Turns driving functions and motion into loudspeaker signals. */
@NullMarked
package dev.varispeed.wfs.render;

import org.jspecify.annotations.NullMarked;
