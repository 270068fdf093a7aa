/**
 * Convex problems as second-order cone programs: recognising them, and an interior-point method.
 */
@NullMarked
package dev.gqp.convex.cone;

import org.jspecify.annotations.NullMarked;
