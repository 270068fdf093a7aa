/** Benchmarks of resources: many solves in a row, and very large models. */
@NullMarked
package dev.gqp.stress;

import org.jspecify.annotations.NullMarked;
