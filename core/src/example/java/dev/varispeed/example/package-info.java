/** Programs that show the library at work. They run from their source, and are not shipped. */
@NullMarked
package dev.varispeed.example;

import org.jspecify.annotations.NullMarked;
