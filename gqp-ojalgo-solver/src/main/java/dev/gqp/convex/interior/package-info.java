/** Local solves of smooth problems by a primal-dual barrier method, on sparse factorisations. */
@NullMarked
package dev.gqp.convex.interior;

import org.jspecify.annotations.NullMarked;
