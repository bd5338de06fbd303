/** Stages, and the planner that chains them. */
@NullMarked
package dev.varispeed.engine;

import org.jspecify.annotations.NullMarked;
