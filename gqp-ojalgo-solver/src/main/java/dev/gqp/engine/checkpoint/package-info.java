/** The state of a search as values and as bytes, and the checkpoint file that keeps it. */
@NullMarked
package dev.gqp.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
