/** Local search for good feasible points. Nothing here proves anything. */
@NullMarked
package dev.gqp.descent;

import org.jspecify.annotations.NullMarked;
