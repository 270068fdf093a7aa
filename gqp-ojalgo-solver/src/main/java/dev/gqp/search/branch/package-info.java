/** The rules that divide a node whose bound fell short. */
@NullMarked
package dev.gqp.search.branch;

import org.jspecify.annotations.NullMarked;
