package dev.gqp.relax.linear.cut;

import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.function.Consumer;

/** A family of cuts over the columns of a {@link Linearisation}. All hold on the given ranges. */
interface LinearSeparator {
  /** Passes on rows that x may break. */
  void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts);

  /**
   * Passes on some that spare the first LPs from finding out, term by term, that they lack them.
   */
  default void seed(double[] lower, double[] upper, Consumer<Row> cuts) {}

  /**
   * Passes on the tangents at a feasible point. At the minimum of a convex problem they prove it.
   */
  default void touch(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {}
}
