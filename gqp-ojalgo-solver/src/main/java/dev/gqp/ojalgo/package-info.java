/**
 * Solves nonconvex quadratic ojAlgo models to proven global optimality. Start at {@link
 * dev.gqp.ojalgo.SolverGQP}.
 */
@NullMarked
package dev.gqp.ojalgo;

import org.jspecify.annotations.NullMarked;
