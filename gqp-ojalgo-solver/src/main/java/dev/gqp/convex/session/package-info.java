/** Chooses the LP solver: GLOP, or ojAlgo where native code cannot load. */
@NullMarked
package dev.gqp.convex.session;

import org.jspecify.annotations.NullMarked;
