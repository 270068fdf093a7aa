/** Combinatorial structure that presolve and the bounds both look for. */
@NullMarked
package dev.gqp.node.structure;

import org.jspecify.annotations.NullMarked;
