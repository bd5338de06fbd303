/** Times `sync` on a whole shoot. */
@NullMarked
package dev.varispeed.bench.sync;

import org.jspecify.annotations.NullMarked;
