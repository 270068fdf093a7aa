/** The whole algorithm as one call, from a problem to an outcome. */
@NullMarked
package dev.gqp.engine;

import org.jspecify.annotations.NullMarked;
