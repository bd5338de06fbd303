package dev.varispeed.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that C2 should compile once, by itself. Inlined, a loop is compiled again inside each large caller, which
 * keeps the compiler from the other loops for seconds, and on Java 17 may box its vectors. The JVM's own annotation is not
 * open to libraries, so the build pads such a method past the size that C2 inlines: see docs/jit.md.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface NotInlined {}
