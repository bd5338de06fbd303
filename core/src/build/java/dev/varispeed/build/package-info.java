/** Steps of the build, which are never shipped. */
@NullMarked
package dev.varispeed.build;

import org.jspecify.annotations.NullMarked;
