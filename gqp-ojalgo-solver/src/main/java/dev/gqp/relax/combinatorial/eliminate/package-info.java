/** Dynamic programming over binaries that interact along a narrow graph. */
@NullMarked
package dev.gqp.relax.combinatorial.eliminate;

import org.jspecify.annotations.NullMarked;
