package dev.gqp.ojalgo;

import dev.gqp.ojalgo.model.Routing;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** The integration. The solver works in the model's own variables, so nothing needs mapping. */
final class Plugin extends ExpressionsBasedModel.Integration<SolverGQP> {
  /** What it cost to accept a model, which counts towards the limit of the solve that follows. */
  private static final ThreadLocal<Long> ROUTING_NANOS = ThreadLocal.withInitial(() -> 0L);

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
    return takes(model, senseOf(model));
  }

  boolean takes(ExpressionsBasedModel model, Optimisation.Sense sense) {
    Deadline deadline = new Deadline(settingsOf(model), model.options, 0);
    boolean taken = Routing.takes(model, sense, deadline::hasPassed);
    if (taken) {
      ROUTING_NANOS.set(deadline.nanosSpent());
    }
    return taken;
  }

  @Override
  public SolverGQP build(ExpressionsBasedModel model) {
    long routingNanos = ROUTING_NANOS.get();
    ROUTING_NANOS.remove();
    return new SolverGQP(model, senseOf(model), settingsOf(model), routingNanos);
  }

  Settings settingsOf(ExpressionsBasedModel model) {
    OjAlgoVersion.require();
    return settings == null ? model.getConfigurator(Settings.DEFAULT) : settings;
  }

  /** The default would invent a start from the midpoints of the ranges. */
  @Override
  public Optimisation.@Nullable Result prepareSolverCandidate(
      Optimisation.@Nullable Result candidate, ExpressionsBasedModel model) {
    return candidate;
  }
}
