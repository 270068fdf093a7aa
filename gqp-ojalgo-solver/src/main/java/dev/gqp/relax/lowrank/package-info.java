/**
 * The semidefinite bound of a box, by a factor of low rank, for models too large for eigenvalues.
 */
@NullMarked
package dev.gqp.relax.lowrank;

import org.jspecify.annotations.NullMarked;
