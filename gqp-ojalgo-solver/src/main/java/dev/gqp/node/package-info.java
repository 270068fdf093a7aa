/** A node of the search: its region, the decision that led to it, and its warm start. */
@NullMarked
package dev.gqp.node;

import org.jspecify.annotations.NullMarked;
