package dev.gqp.ojalgo;

import dev.gqp.model.Routing;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** The integration. The solver works in the model's own variables, so nothing needs mapping. */
final class Plugin extends ExpressionsBasedModel.Integration<SolverGQP> {
  private final @Nullable Settings settings;

  /** Null settings stand for those of each model's environment. */
  Plugin(@Nullable Settings settings) {
    this.settings = settings;
  }

  static Optimisation.Sense senseOf(ExpressionsBasedModel model) {
    Optimisation.Sense sense = model.getOptimisationSense();
    return sense == null ? Optimisation.Sense.MIN : sense;
  }

  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    return Routing.takes(model, senseOf(model));
  }

  @Override
  public SolverGQP build(ExpressionsBasedModel model) {
    Settings chosen = settings == null ? model.getConfigurator(Settings.DEFAULT) : settings;
    return new SolverGQP(model, senseOf(model), chosen);
  }

  /** The default would invent a start from the midpoints of the ranges. */
  @Override
  public Optimisation.@Nullable Result prepareSolverCandidate(
      Optimisation.@Nullable Result candidate, ExpressionsBasedModel model) {
    return candidate;
  }
}
