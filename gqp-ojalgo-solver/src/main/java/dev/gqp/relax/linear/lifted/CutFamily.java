package dev.gqp.relax.linear.lifted;

import dev.gqp.core.problem.Row;
import java.util.List;

/** Rows that hold at every feasible point, and are too many to list. */
interface CutFamily {
  /** Whether the problem has the structure that these cuts need. */
  boolean applies();

  /** Some of those that a point of the LP breaks. */
  List<Row> separate(double[] lifted);
}
