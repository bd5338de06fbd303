/** Outside the packages of the module, so that it can run against the module path. */
@NullMarked
package dev.varispeed.io.user;

import org.jspecify.annotations.NullMarked;
