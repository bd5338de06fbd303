/** The wave field renderer against plain cubic interpolation. */
@NullMarked
package dev.varispeed.bench.wfs;

import org.jspecify.annotations.NullMarked;
