/** The command wfs. */
@NullMarked
package dev.varispeed.cli.wfs;

import org.jspecify.annotations.NullMarked;
