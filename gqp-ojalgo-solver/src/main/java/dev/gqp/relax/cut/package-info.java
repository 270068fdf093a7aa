/** How every bound keeps its cuts, and chooses among new ones. */
@NullMarked
package dev.gqp.relax.cut;

import org.jspecify.annotations.NullMarked;
