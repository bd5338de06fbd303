/** Decides a job's stages, as a value that can be printed and compared. Nothing here touches a sample. */
@NullMarked
package dev.varispeed.plan;

import org.jspecify.annotations.NullMarked;
