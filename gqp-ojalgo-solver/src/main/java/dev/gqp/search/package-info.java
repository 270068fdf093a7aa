/** The search over the tree of faces: its loop, its open nodes, its threads and its incumbent. */
@NullMarked
package dev.gqp.search;

import org.jspecify.annotations.NullMarked;
