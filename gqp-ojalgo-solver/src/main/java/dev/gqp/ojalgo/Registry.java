package dev.gqp.ojalgo;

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
    if (!contains(integration)) {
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
  private static boolean contains(ExpressionsBasedModel.Integration<?> integration) {
    Probe probe = new Probe(integration);
    ExpressionsBasedModel.removeIntegration(probe);
    return probe.seen;
  }

  private static final class Probe extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    private final Object sought;
    private boolean seen;

    Probe(Object sought) {
      this.sought = sought;
    }

    @Override
    public boolean equals(@Nullable Object entry) {
      seen |= sought.equals(entry);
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
