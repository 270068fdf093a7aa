/** Combinatorial bounds, for variables that exclude each other. */
@NullMarked
package dev.gqp.choice;

import org.jspecify.annotations.NullMarked;
