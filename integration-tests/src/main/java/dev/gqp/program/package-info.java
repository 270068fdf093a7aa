/** Quadratic programs in exact decimals, which the solver is checked on. */
@NullMarked
package dev.gqp.program;

import org.jspecify.annotations.NullMarked;
