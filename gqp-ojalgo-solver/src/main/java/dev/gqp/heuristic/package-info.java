/** Finds good points within a share of the work. */
@NullMarked
package dev.gqp.heuristic;

import org.jspecify.annotations.NullMarked;
