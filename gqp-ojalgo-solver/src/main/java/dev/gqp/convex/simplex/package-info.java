/**
 * Linear and quadratic programs over the problem's polyhedron, and the proofs read off their
 * multipliers.
 */
@NullMarked
package dev.gqp.convex.simplex;

import org.jspecify.annotations.NullMarked;
