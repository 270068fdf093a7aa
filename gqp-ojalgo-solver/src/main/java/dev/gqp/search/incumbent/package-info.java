/** The best point of a search, how close a bound must come to it, and the list of all optima. */
@NullMarked
package dev.gqp.search.incumbent;

import org.jspecify.annotations.NullMarked;
