package dev.gqp.ojalgo;

import dev.gqp.ojalgo.answer.Valued;
import java.util.Arrays;

/** One of the best points that a solve found. Immutable. */
public final class PoolPoint {
  private final Valued valued;

  PoolPoint(Valued valued) {
    this.valued = valued;
  }

  /** {@return a copy of the point, by variable index} */
  public double[] point() {
    return valued.point().clone();
  }

  /** {@return the objective value at the point} */
  public double objective() {
    return valued.objective();
  }

  @Override
  public String toString() {
    return objective() + " at " + Arrays.toString(valued.point());
  }
}
