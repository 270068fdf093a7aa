/** The linear relaxation in which products are columns, and the cuts that strengthen it. */
@NullMarked
package dev.gqp.relax.linear.lifted;

import org.jspecify.annotations.NullMarked;
