/** Bounds from convex underestimators. */
@NullMarked
package dev.gqp.relax.convex;

import org.jspecify.annotations.NullMarked;
