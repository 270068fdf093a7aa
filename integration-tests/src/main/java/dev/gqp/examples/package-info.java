/** Runnable examples, shown in docs/examples.md. */
@NullMarked
package dev.gqp.examples;

import org.jspecify.annotations.NullMarked;
