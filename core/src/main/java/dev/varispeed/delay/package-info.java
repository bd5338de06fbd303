/** What a variable delay line stores, and how a reader evaluates it. */
@NullMarked
package dev.varispeed.delay;

import org.jspecify.annotations.NullMarked;
