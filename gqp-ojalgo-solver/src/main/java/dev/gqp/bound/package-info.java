/**
 * Lower bounds on a region. Each is computed from multipliers, so it holds however inexactly its
 * solver stopped.
 */
@NullMarked
package dev.gqp.bound;

import org.jspecify.annotations.NullMarked;
