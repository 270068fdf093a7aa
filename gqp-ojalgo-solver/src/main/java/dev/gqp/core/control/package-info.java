/** What a caller asks of a solve, and how a running solve is watched and stopped. */
@NullMarked
package dev.gqp.core.control;

import org.jspecify.annotations.NullMarked;
