/** Dense kernels on primitive arrays. */
@NullMarked
package dev.gqp.core.numeric;

import org.jspecify.annotations.NullMarked;
