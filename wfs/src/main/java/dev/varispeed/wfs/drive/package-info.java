/** The driving functions: the delay and gain from a source's position to each loudspeaker. */
@NullMarked
package dev.varispeed.wfs.drive;

import org.jspecify.annotations.NullMarked;
