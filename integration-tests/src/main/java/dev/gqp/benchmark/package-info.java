/** Measurements of what the plugin costs around the search. */
@NullMarked
package dev.gqp.benchmark;

import org.jspecify.annotations.NullMarked;
