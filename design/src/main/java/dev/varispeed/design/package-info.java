/** Filter design, frequency responses and the cost model. */
@NullMarked
package dev.varispeed.design;

import org.jspecify.annotations.NullMarked;
