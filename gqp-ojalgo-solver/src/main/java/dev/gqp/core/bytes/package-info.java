/** Numbers and arrays as bytes, in the layout that checkpoints and cluster tasks share. */
@NullMarked
package dev.gqp.core.bytes;

import org.jspecify.annotations.NullMarked;
