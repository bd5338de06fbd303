/** Tests of whether what the partials show is wow, and not the playing. */
@NullMarked
package dev.varispeed.restore.wow.evidence;

import org.jspecify.annotations.NullMarked;
