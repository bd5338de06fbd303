/** The papers' filter structures, written out plainly. */
@NullMarked
package dev.varispeed.design.structure;

import org.jspecify.annotations.NullMarked;
