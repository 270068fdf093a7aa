/** The command line's entry point. */
@NullMarked
package dev.gqp.cli;

import org.jspecify.annotations.NullMarked;
