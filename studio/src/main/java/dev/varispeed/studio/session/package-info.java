/** What the page can ask for, and the jobs and files that this leads to. */
@NullMarked
package dev.varispeed.studio.session;

import org.jspecify.annotations.NullMarked;
