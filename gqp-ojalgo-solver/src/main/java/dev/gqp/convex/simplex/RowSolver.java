package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves LPs whose rows come and go. Whatever it says of a minimum is proven from multipliers. */
public interface RowSolver extends AutoCloseable {
  /** The simplex method here, unless the user has asked for sessions. */
  static RowSolver of(int columns, Effort effort) {
    return !effort.run().usesSessionsOnly()
        ? new RowSimplex(columns, effort)
        : new RowSession(columns, effort);
  }

  /** For a large LP with infinite ranges, whose stand-ins would cost that method its accuracy. */
  static RowSolver inSession(int columns, Effort effort) {
    return new RowSession(columns, effort);
  }

  /** Sets the LP. The rows of the basis stay in it, so they must still be valid. */
  void load(List<Row> rows, double[] lower, double[] upper);

  void add(Row row);

  /**
   * May stop as soon as the bound reaches the cutoff.
   *
   * @param gap the distance in the objective beside which errors must be small
   */
  Certificate minimise(double[] cost, double cutoff, double gap);

  /**
   * Like {@link #minimise}, but it may stop after so many steps, with the bound reached by then.
   */
  default Certificate advance(double[] cost, double cutoff, double gap, int steps) {
    return minimise(cost, cutoff, gap);
  }

  /** Whether the last solve has run out of steps. */
  default boolean isUnfinished() {
    return false;
  }

  /** Minimises another function, from the last minimum. No slope is too small for its proof. */
  Certificate explore(double[] cost, double gap);

  /** The rows that define the last minimum. The array is never written. */
  Row[] basis();

  /** Rows, and a weight for each. */
  record Combination(List<Row> rows, double[] weights) {}

  /** The rows that, with the ranges, give a column its value at the last minimum; or none. */
  default Combination rowsFixing(int column) {
    return new Combination(List.of(), new double[0]);
  }

  /** Goes back to a basis, of this solver or another; null stands for none. */
  void restore(Row @Nullable [] basis);

  @Override
  default void close() {}
}
