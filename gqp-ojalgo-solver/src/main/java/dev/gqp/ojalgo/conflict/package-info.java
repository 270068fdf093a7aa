/** Says why a problem has no point: a set of its limits that contradict each other. */
@NullMarked
package dev.gqp.ojalgo.conflict;

import org.jspecify.annotations.NullMarked;
