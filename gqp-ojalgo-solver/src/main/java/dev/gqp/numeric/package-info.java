/** Dense kernels on primitive arrays. */
@NullMarked
package dev.gqp.numeric;

import org.jspecify.annotations.NullMarked;
