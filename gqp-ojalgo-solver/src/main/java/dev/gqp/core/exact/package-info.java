/** Rational arithmetic, for the claims that rounding must not touch. */
@NullMarked
package dev.gqp.core.exact;

import org.jspecify.annotations.NullMarked;
