/** A problem made linear by columns for its products, forms and ratios. */
@NullMarked
package dev.gqp.relax.linear.lifting;

import org.jspecify.annotations.NullMarked;
