/**
 * The semidefinite bound: Y = (1, x)(1, x)ᵀ relaxed to Y ⪰ 0 within the face, with product and
 * clique cuts.
 */
@NullMarked
package dev.gqp.relax.semidefinite;

import org.jspecify.annotations.NullMarked;
