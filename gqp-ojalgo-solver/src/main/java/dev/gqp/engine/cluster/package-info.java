/** Has the nodes of a search solved by tasks, which some engine carries to other processes. */
@NullMarked
package dev.gqp.engine.cluster;

import org.jspecify.annotations.NullMarked;
