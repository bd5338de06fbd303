/** Wave field synthesis with moving sources. */
@NullMarked
package dev.varispeed.wfs;

import org.jspecify.annotations.NullMarked;
