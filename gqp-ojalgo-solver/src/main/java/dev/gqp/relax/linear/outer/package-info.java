/** The bound for quadratic rows: an LP over the variables and their products, with its cuts. */
@NullMarked
package dev.gqp.relax.linear.outer;

import org.jspecify.annotations.NullMarked;
