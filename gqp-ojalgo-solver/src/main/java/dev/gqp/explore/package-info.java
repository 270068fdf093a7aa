/** The step on a node, for each kind of tree. */
@NullMarked
package dev.gqp.explore;

import org.jspecify.annotations.NullMarked;
