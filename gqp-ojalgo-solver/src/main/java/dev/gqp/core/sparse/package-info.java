/** Sparse symmetric systems: an ordering, a supernodal LDLᵀ, and refined solves. */
@NullMarked
package dev.gqp.core.sparse;

import org.jspecify.annotations.NullMarked;
