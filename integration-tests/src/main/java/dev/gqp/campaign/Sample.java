package dev.gqp.campaign;

import dev.gqp.generator.Rewriting;
import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import java.util.Arrays;

/**
 * A program with what is true of it.
 *
 * @param units the natural size of a change in each variable
 */
public record Sample(Program program, Truth truth, double[] units) {

  /** A small program, with the oracle's answer. */
  public static Sample exact(Program program) {
    return unscaled(program, Oracle.solve(program));
  }

  static Sample unscaled(Program program, Truth truth) {
    double[] units = new double[program.size()];
    Arrays.fill(units, 1);
    return new Sample(program, truth, units);
  }

  Sample rewritten(Rewriting rewriting) {
    return new Sample(rewriting.program(), rewriting.carry(truth), rewriting.units());
  }

  /** The size of each variable near a point: never less than its unit. */
  double[] reach(double[] point) {
    double[] reach = new double[units.length];
    Arrays.setAll(reach, j -> Math.abs(point[j]) + units[j]);
    return reach;
  }
}
