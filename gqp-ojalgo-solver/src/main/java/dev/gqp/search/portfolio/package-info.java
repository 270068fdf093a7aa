/** Runs the trees that suit a problem side by side, on one thread or several. */
@NullMarked
package dev.gqp.search.portfolio;

import org.jspecify.annotations.NullMarked;
