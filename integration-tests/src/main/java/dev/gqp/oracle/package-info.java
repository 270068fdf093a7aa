/** Exact answers for small programs. It shares no code with the solver. */
@NullMarked
package dev.gqp.oracle;

import org.jspecify.annotations.NullMarked;
