/** The rules that divide a node whose bound fell short. */
@NullMarked
package dev.gqp.branch;

import org.jspecify.annotations.NullMarked;
