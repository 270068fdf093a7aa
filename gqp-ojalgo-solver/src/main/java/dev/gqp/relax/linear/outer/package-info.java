/** The linear bound: an LP over the variables and their products, in rounds of cuts. */
@NullMarked
package dev.gqp.relax.linear.outer;

import org.jspecify.annotations.NullMarked;
