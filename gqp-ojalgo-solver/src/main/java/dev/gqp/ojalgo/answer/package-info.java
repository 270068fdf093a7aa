/** The last stage: rounds an outcome, checks it against the model, and words it for ojAlgo. */
@NullMarked
package dev.gqp.ojalgo.answer;

import org.jspecify.annotations.NullMarked;
