/** The hunt for wrong answers: solve generated programs and judge every claim. */
@NullMarked
package dev.gqp.campaign;

import org.jspecify.annotations.NullMarked;
