/** What the constraints imply for the ranges of a region. */
@NullMarked
package dev.gqp.node.propagate;

import org.jspecify.annotations.NullMarked;
