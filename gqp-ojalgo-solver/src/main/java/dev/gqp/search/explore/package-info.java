/** The step on a node, for each kind of tree. */
@NullMarked
package dev.gqp.search.explore;

import org.jspecify.annotations.NullMarked;
