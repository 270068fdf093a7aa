/** Readers that give the model a file means, or an error with file, line and cause. */
@NullMarked
package dev.gqp.cli.read;

import org.jspecify.annotations.NullMarked;
