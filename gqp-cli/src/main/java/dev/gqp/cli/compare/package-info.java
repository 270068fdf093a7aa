/** The compare command: solvers run in processes of their own, and their claims are checked. */
@NullMarked
package dev.gqp.cli.compare;

import org.jspecify.annotations.NullMarked;
