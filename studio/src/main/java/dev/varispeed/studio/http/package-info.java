/** A web server for one page and one user: who may ask, how much, and how a failure is told. */
@NullMarked
package dev.varispeed.studio.http;

import org.jspecify.annotations.NullMarked;
