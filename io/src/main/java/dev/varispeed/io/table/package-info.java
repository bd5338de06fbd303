/** Works out how a table of numbers was saved: its encoding, separator, header and decimal mark. */
@NullMarked
package dev.varispeed.io.table;

import org.jspecify.annotations.NullMarked;
