/** The families of cuts over those columns, and the pool that an LP keeps them in. */
@NullMarked
package dev.gqp.relax.linear.cut;

import org.jspecify.annotations.NullMarked;
