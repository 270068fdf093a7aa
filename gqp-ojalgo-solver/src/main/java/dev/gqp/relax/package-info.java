/**
 * What every lower bound takes and returns. A bound is computed from multipliers, so it holds
 * however inexactly its solver stopped.
 */
@NullMarked
package dev.gqp.relax;

import org.jspecify.annotations.NullMarked;
