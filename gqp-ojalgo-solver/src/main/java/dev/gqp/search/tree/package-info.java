/** One tree of faces: its open nodes, the search loop, and what its threads share. */
@NullMarked
package dev.gqp.search.tree;

import org.jspecify.annotations.NullMarked;
