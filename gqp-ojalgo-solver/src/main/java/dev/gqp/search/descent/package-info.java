/** Local search for good feasible points. Nothing here proves anything. */
@NullMarked
package dev.gqp.search.descent;

import org.jspecify.annotations.NullMarked;
