package dev.gqp.core.control;

import dev.gqp.convex.session.LpSessions;

/** Clocks for tests. */
public final class Clocks {
  private Clocks() {}

  public static Effort endless() {
    return new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);
  }
}
