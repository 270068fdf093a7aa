package dev.gqp.reduce;

import dev.gqp.problem.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Applies a list of reductions, and keeps the stack that undoes them. */
public final class Presolve {
  /**
   * These describe the same points with fewer limits, and keep the multipliers. They read the
   * model's own decimals, so they go before scaling.
   */
  private static final List<Reduction> OF_LIMITS =
      List.of(
          new SingletonRows(),
          BigM::separate,
          new IntegerRows(),
          new ImpliedLimits(),
          new FixedTerms());

  private final Problem original;
  private final Deque<Reduction.Undo> stack = new ArrayDeque<>();
  private Problem reduced;
  private boolean infeasible;

  public Presolve(Problem original, List<Reduction> reductions) {
    this.original = original;
    reduced = original;
    for (Reduction reduction : reductions) {
      Reduction.Reduced step = infeasible ? null : reduction.apply(reduced);
      if (step != null) {
        reduced = step.problem();
        stack.push(step.undo());
        infeasible = limitsCross(reduced);
      }
    }
  }

  public static Presolve ofLimits(Problem problem) {
    return new Presolve(problem, OF_LIMITS);
  }

  private static boolean limitsCross(Problem problem) {
    for (int j = 0; j < problem.coordinates(); j++) {
      if (problem.lower()[j] > problem.upper()[j]
          || problem.lower()[j] == Double.POSITIVE_INFINITY
          || problem.upper()[j] == Double.NEGATIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** Whether the limits contradict each other. */
  public boolean isInfeasible() {
    return infeasible;
  }

  public Problem reduced() {
    return reduced;
  }

  /** The multipliers of all coordinates of the given problem, from those of the reduced rows. */
  public double[] multipliers(double[] point, double[] ofRows) {
    int n = original.variables();
    double[] all = Arrays.copyOf(original.gradient(point), original.coordinates());
    for (int i = 0; i < original.rows(); i++) {
      all[n + i] = ofRows[i];
      original.matrix().addRowTo(i, -ofRows[i], all);
    }
    for (int j = 0; j < n; j++) {
      double limit = (all[j] > 0 ? reduced.lower() : reduced.upper())[j];
      all[j] = original.isInteger(j) || point[j] == limit ? all[j] : 0;
    }
    stack.forEach(undo -> undo.restoreMultipliers(all));
    return all;
  }
}
