package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A problem as some reductions have left it, and the way back. Immutable.
 *
 * @param omitted the kinds of reduction that an earlier search has ruled out
 */
public record Presolve(ExactProblem reduced, Postsolve postsolve, Set<Class<?>> omitted) {

  private static final int MAX_ROUNDS = 4;

  /** These keep the points and the duals. Each may give the others more to do. */
  public static final List<Reduction> OF_LIMITS =
      List.of(new SingletonRows(), new FixedVariables(), new IntegerRows());

  /**
   * These keep the minimum of a problem with integers, but neither its relaxation nor all its
   * minimisers. Duals come from the given problem, once its integers are fixed.
   */
  public static final List<Reduction> OF_INTEGERS =
      List.of(
          new DominatedIntegers(),
          new ImpliedIntegerRanges(),
          new CoefficientTightening(),
          new Doubletons(),
          new SwitchedProducts(),
          new ParallelRows(),
          new FlipSymmetry(),
          new FixedVariables(),
          new LabelSymmetry(),
          new ImpliedIntegerRanges(),
          new FixedVariables(),
          new RedundantRows(),
          new KnapsackCount());

  public static Presolve none(ExactProblem problem, Set<Class<?>> omitted) {
    return new Presolve(problem, Postsolve.EMPTY, omitted);
  }

  /**
   * The steps on a whole model, which leave it ready to be split into blocks.
   *
   * @param origin a point of the model to move the origin to, or null to let the data decide
   */
  public Presolve ofModel(double @Nullable [] origin, Effort effort) {
    Presolve presolve = then(new ObjectiveRows(), effort);
    for (int round = 0, left = -1;
        round < MAX_ROUNDS && left != presolve.reduced.variables();
        round++) {
      left = presolve.reduced.variables();
      presolve = presolve.then(OF_LIMITS, effort);
    }
    OriginShift shift = new OriginShift(origin == null ? null : presolve.postsolve.reduce(origin));
    return presolve.then(
        List.of(shift, new FarLimits(), new RedundantRows(), new ForcedBounds()), effort);
  }

  /** Whether {@link #ofBlock} has anything to try. Convex blocks keep the duals of their search. */
  public static boolean reducesBlock(ExactProblem block) {
    return block.hasIntegers()
        || block.rows().stream().anyMatch(row -> row.isEquation() && !row.form().isLinear());
  }

  /** A contradiction that these reductions meet is left for the search to prove. */
  public Presolve ofBlock(Effort effort) {
    Presolve presolve = this;
    for (int round = 0, left = -1;
        round < MAX_ROUNDS && left != presolve.reduced.variables();
        round++) {
      left = presolve.reduced.variables();
      presolve = presolve.then(new Doubletons(), effort);
    }
    presolve =
        presolve.then(
            reduced.hasIntegers()
                ? OF_INTEGERS
                : presolve.equals(this)
                    ? List.of()
                    : List.of(new FixedVariables(), new RedundantRows()),
            effort);
    return presolve.isContradictory() ? this : presolve;
  }

  public Presolve then(List<Reduction> reductions, Effort effort) {
    Presolve presolve = this;
    for (Reduction reduction : reductions) {
      presolve = presolve.then(reduction, effort);
    }
    return presolve;
  }

  /** A stop ends presolve, but leaves a problem to give a bound and take a start. */
  public Presolve then(Reduction reduction, Effort effort) {
    Class<?> kind = reduction.getClass();
    try {
      Reduction.Reduced step =
          omitted.contains(kind) || isContradictory() ? null : reduction.apply(reduced, effort);
      return step == null || !effort.run().uses(kind)
          ? this
          : new Presolve(step.problem(), postsolve.then(kind, step.transform()), omitted);
    } catch (Stopped stopped) {
      return this;
    }
  }

  /** Whether the limits of some variable or row cross, so that no point meets them exactly. */
  public boolean isContradictory() {
    for (Domain domain : reduced.domains()) {
      if (domain.isEmpty()) {
        return true;
      }
    }
    for (ExactRow row : reduced.rows()) {
      boolean missed =
          row.form().size() == 0
              && row.lower().max(row.upper().negated()).toDouble() > row.tolerance();
      if (missed || row.upper().isBelow(row.lower())) {
        return true;
      }
    }
    return false;
  }
}
