/** Seeded random programs, and other ways to write the same program. */
@NullMarked
package dev.gqp.generator;

import org.jspecify.annotations.NullMarked;
