package dev.gqp.ojalgo;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** An integration that is forced on one solve, and gives it a solver that was chosen before. */
final class Detour extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
  private final Supplier<Optimisation.Solver> solver;

  Detour(Supplier<Optimisation.Solver> solver) {
    this.solver = solver;
  }

  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    return true;
  }

  @Override
  public Optimisation.Solver build(ExpressionsBasedModel model) {
    return solver.get();
  }

  /** The default would invent a start from the midpoints of the ranges. */
  @Override
  public Optimisation.@Nullable Result prepareSolverCandidate(
      Optimisation.@Nullable Result candidate, ExpressionsBasedModel model) {
    return candidate;
  }
}
