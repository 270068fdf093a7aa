/** Linear programs solved by OR-Tools. Internal to gqp. */
@NullMarked
package dev.gqp.ortools;

import org.jspecify.annotations.NullMarked;
