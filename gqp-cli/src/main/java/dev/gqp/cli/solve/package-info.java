/** The solve command. */
@NullMarked
package dev.gqp.cli.solve;

import org.jspecify.annotations.NullMarked;
