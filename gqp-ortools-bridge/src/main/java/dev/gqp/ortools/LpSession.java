package dev.gqp.ortools;

import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * A linear program, min cᵀx with limits on x and on Ax, that is edited and solved again. Absent
 * limits are infinite. A session belongs to one thread at a time.
 */
public interface LpSession extends AutoCloseable {

  /** Adds a column with no cost and returns its index. */
  int addColumn(double lower, double upper);

  /** Adds an empty row and returns its index. */
  int addRow(double lower, double upper);

  void setColumnLimits(int column, double lower, double upper);

  void setRowLimits(int row, double lower, double upper);

  void setCoefficient(int row, int column, double value);

  void setCost(int column, double cost);

  /** Solves, returning soon after {@code stop} turns true. Any thread may poll {@code stop}. */
  LpStatus solve(BooleanSupplier stop);

  /** The same, but a long solve pauses now and then, and tells its iterations so far. */
  default LpStatus solve(BooleanSupplier stop, LongConsumer pause) {
    return solve(stop);
  }

  /** The value of each column. Only valid after an optimal solve and before the next edit. */
  double[] point();

  /** Row multipliers y, with reduced costs c − Aᵀy. Valid when {@link #point()} is. */
  double[] duals();

  /** Simplex iterations of the last solve, or an estimate of them. */
  long iterations();

  @Override
  void close();
}
