/** The immutable problem that every stage shares, and the tolerances it is judged by. */
@NullMarked
package dev.gqp.core.problem;

import org.jspecify.annotations.NullMarked;
