/** From the problem as given to scaled, reduced and independent problems, and back. */
@NullMarked
package dev.gqp.presolve;

import org.jspecify.annotations.NullMarked;
