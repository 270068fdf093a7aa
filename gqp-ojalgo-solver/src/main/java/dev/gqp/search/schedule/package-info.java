/** Sharing one thread's work among the proof and the heuristics. */
@NullMarked
package dev.gqp.search.schedule;

import org.jspecify.annotations.NullMarked;
