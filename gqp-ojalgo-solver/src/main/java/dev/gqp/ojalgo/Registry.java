package dev.gqp.ojalgo;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Keeps an integration at most once in ojAlgo's global list. Solving threads read that list without
 * a lock, so it is written only when it must change. Users may clear it, so no flag can mirror it.
 */
final class Registry {

  private Registry() {}

  static synchronized void add(ExpressionsBasedModel.Integration<?> integration) {
    if (!entries().contains(integration)) {
      ExpressionsBasedModel.addIntegration(integration);
    }
  }

  static synchronized void remove(ExpressionsBasedModel.Integration<?> integration) {
    boolean found = true;
    while (found) {
      found = ExpressionsBasedModel.removeIntegration(integration);
    }
  }

  /** The list has no accessor, but removing a probe compares the probe with every entry. */
  static List<ExpressionsBasedModel.Integration<?>> entries() {
    Probe probe = new Probe();
    ExpressionsBasedModel.removeIntegration(probe);
    return probe.seen;
  }

  private static final class Probe extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    private final List<ExpressionsBasedModel.Integration<?>> seen = new ArrayList<>();

    @Override
    public boolean equals(@Nullable Object entry) {
      if (entry instanceof ExpressionsBasedModel.Integration<?> integration) {
        seen.add(integration);
      }
      return this == entry;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
      return false;
    }

    @Override
    public Optimisation.Solver build(ExpressionsBasedModel model) {
      throw new UnsupportedOperationException("A probe solves nothing");
    }
  }
}
