/** What the commands share: options, exit codes, and ways to write text and files. */
@NullMarked
package dev.gqp.cli.text;

import org.jspecify.annotations.NullMarked;
