/** The first stage: reads an ojAlgo model, to route it and to turn it into a problem. */
@NullMarked
package dev.gqp.ojalgo.model;

import org.jspecify.annotations.NullMarked;
