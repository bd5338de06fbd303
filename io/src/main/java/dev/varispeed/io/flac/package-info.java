/** The frames of FLAC, after RFC 9639. Samples are longs throughout, since a side channel has up to 33 bits. */
@NullMarked
package dev.varispeed.io.flac;

import org.jspecify.annotations.NullMarked;
