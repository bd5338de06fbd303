/** The command demo. */
@NullMarked
package dev.varispeed.cli.demo;

import org.jspecify.annotations.NullMarked;
