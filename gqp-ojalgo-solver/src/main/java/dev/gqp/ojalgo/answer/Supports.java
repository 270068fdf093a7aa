package dev.gqp.ojalgo.answer;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Retraces bound propagation at a point, to find the bounds and rows that keep each variable from
 * moving. A limit that propagation derived can then hand its multiplier back to them.
 *
 * <p>A <i>side</i> of a variable or row i is 2i for the lower and 2i + 1 for the upper one.
 */
final class Supports {
  /** A tight row that holds a variable's side, as its other variables are held already. */
  private record Step(int side, int row) {}

  private final int n;
  private final SparseMatrix matrix;
  private final Evaluator.Contact contact;
  private final boolean[] held;
  private final List<Step> steps = new ArrayList<>();

  /** Only the limits in {@code contact} give support. Integers count as fixed. */
  Supports(Problem problem, Evaluator.Contact contact) {
    this.contact = contact;
    n = problem.variables();
    matrix = problem.matrix();
    held = new boolean[2 * n];
    for (int j = 0; j < n; j++) {
      held[2 * j] = problem.isInteger(j) || contact.atLower()[j];
      held[2 * j + 1] = problem.isInteger(j) || contact.atUpper()[j];
    }
    propagate();
  }

  /** Moves the multipliers of some rows to their supports, and keeps λₓ + Aᵀλₐ as it is. */
  void relieve(int[] rows, double[] multipliers) {
    double[] load = new double[2 * n];
    for (int row : rows) {
      spread(row, multipliers[n + row], -1, load);
      multipliers[n + row] = 0;
    }
    for (int k = steps.size() - 1; k >= 0; k--) {
      Step step = steps.get(k);
      double share = load[step.side] / matrix.get(step.row, step.side / 2);
      load[step.side] = 0;
      multipliers[n + step.row] += share;
      spread(step.row, -share, step.side / 2, load);
    }
    for (int side = 0; side < load.length; side++) {
      multipliers[side / 2] += load[side];
    }
  }

  /** A positive multiplier rests on a variable's lower side, and a negative one on its upper. */
  private void spread(int row, double factor, int except, double[] load) {
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double amount = j == except ? 0 : factor * matrix.value()[at];
      load[2 * j + (amount < 0 ? 1 : 0)] += amount;
    }
  }

  private void propagate() {
    // For each side of a row, how many of its variables could still move it away from that limit.
    int[] loose = new int[2 * matrix.rows()];
    for (int side = 0; side < loose.length; side++) {
      for (int at = matrix.start()[side / 2]; at < matrix.start()[side / 2 + 1]; at++) {
        loose[side] += held[pushed(side, at) ^ 1] ? 0 : 1;
      }
    }
    for (int side = 0; side < loose.length; side++) {
      derive(side, loose[side]);
    }
    SparseMatrix columns = matrix.transpose();
    for (int k = 0; k < steps.size(); k++) {
      int own = steps.get(k).side;
      for (int at = columns.start()[own / 2]; at < columns.start()[own / 2 + 1]; at++) {
        int side = 2 * columns.column()[at] + (own % 2 ^ (columns.value()[at] > 0 ? 1 : 0));
        derive(side, --loose[side]);
      }
    }
  }

  private void derive(int side, int loose) {
    int row = side / 2;
    if (loose > 1 || !(side % 2 == 0 ? contact.atLower() : contact.atUpper())[n + row]) {
      return;
    }
    // The count lags behind the steps that are still to be passed on.
    int free = -1;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      free = held[pushed(side, at) ^ 1] ? free : at;
    }
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int own = pushed(side, at);
      if (!held[own] && (free < 0 || free == at)) {
        held[own] = true;
        steps.add(new Step(own, row));
      }
    }
  }

  /** The side of an entry's variable that moves the row towards the given side. */
  private int pushed(int side, int at) {
    return 2 * matrix.column()[at] + (side % 2 ^ (matrix.value()[at] > 0 ? 0 : 1));
  }
}
