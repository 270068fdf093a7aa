/** Combinatorial bounds, for variables that exclude each other. */
@NullMarked
package dev.gqp.relax.combinatorial;

import org.jspecify.annotations.NullMarked;
