package dev.gqp.campaign;

import dev.gqp.generator.Puzzle;
import dev.gqp.generator.Rewriting;
import dev.gqp.generator.Trait;
import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program with what is true of it.
 *
 * @param units the natural size of a change in each variable
 * @param rounded whether the truth is that of the program before its data were rounded
 */
public record Sample(Program program, Truth truth, double[] units, boolean rounded) {

  /** The small program of a trait and a seed, with its answer. */
  public static Sample of(Trait trait, long seed) {
    return of(trait, trait.puzzle(seed));
  }

  static Sample of(Trait trait, Puzzle puzzle) {
    Sample reference = unscaled(puzzle.reference(), puzzle.truth());
    return new Sample(
        puzzle.program(), reference.truth, reference.units, trait == Trait.ROUNDED_DATA);
  }

  /** A small program, with the oracle's answer. */
  public static Sample exact(Program program) {
    return unscaled(program, Oracle.solve(program));
  }

  static Sample unscaled(Program program, Truth truth) {
    double[] units = new double[program.size()];
    Arrays.fill(units, 1);
    return new Sample(program, truth, units, false);
  }

  Sample rewritten(Rewriting rewriting) {
    return new Sample(rewriting.program(), rewriting.carry(truth), rewriting.units(), rounded);
  }

  /** If no point meets the rows exactly, one within the tolerance becomes the landmark. */
  Sample knowing(double @Nullable [] point) {
    if (truth.verdict() != Truth.Verdict.INFEASIBLE
        || point == null
        || !Points.isFeasible(program, point, Margins.FEASIBILITY)) {
      return this;
    }
    Truth nearly = new Truth(truth.verdict(), truth.value(), point, List.of(), false);
    return new Sample(program, nearly, units, rounded);
  }

  /**
   * Whether the optimum's place is known. The landmark of optima that run to infinity may be none
   * of them.
   */
  boolean hasMinimiser() {
    return truth.verdict() == Truth.Verdict.OPTIMAL
        && (!truth.isolated().isEmpty()
            || Points.isFeasible(program, truth.landmark(), Margins.DIGITS));
  }

  /** The size of each variable near a point: never less than its unit. */
  double[] reach(double[] point) {
    double[] reach = new double[units.length];
    Arrays.setAll(reach, j -> Math.abs(point[j]) + units[j]);
    return reach;
  }
}
