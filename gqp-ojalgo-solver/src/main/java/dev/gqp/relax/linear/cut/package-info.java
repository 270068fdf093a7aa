/** The families of cuts over those columns, and when an LP asks each for more. */
@NullMarked
package dev.gqp.relax.linear.cut;

import org.jspecify.annotations.NullMarked;
