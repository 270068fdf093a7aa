/** Finds good points within a share of the work. */
@NullMarked
package dev.gqp.search.heuristic;

import org.jspecify.annotations.NullMarked;
