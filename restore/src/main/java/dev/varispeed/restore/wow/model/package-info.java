/** The kinds of curve that wow can follow, and how each is fitted. */
@NullMarked
package dev.varispeed.restore.wow.model;

import org.jspecify.annotations.NullMarked;
