/** Measures changes of speed from whole spectra, with no need to pick out partials. */
@NullMarked
package dev.varispeed.restore.wow.spectra;

import org.jspecify.annotations.NullMarked;
