/** What every format implements. No format uses the exported package, which wraps these types. */
@NullMarked
package dev.varispeed.io.format;

import org.jspecify.annotations.NullMarked;
