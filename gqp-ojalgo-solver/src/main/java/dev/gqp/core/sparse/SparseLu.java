package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The factors of a square matrix W whose rows are replaced one at a time, in product form. Each
 * solve visits only the nonzeros of its result. No library on this JDK updates sparse factors.
 */
public final class SparseLu {
  private static final int MAX_UPDATES = 150;

  private final int size;
  private final Markowitz elimination;
  private final SparseVector work;
  private final int[] stepOfRow;
  private final int[] stepOfColumn;

  // Both factors by rows and by columns, in the order of the steps.
  private final Lines lowerRows;
  private final Lines lowerColumns;
  private final Lines upperRows;
  private final Lines upperColumns;

  // For each update: the row, and the weights of the new one on it and on the others.
  private final int[] replaced = new int[MAX_UPDATES];
  private final double[] ownWeight = new double[MAX_UPDATES];
  private final Lines otherWeights = new Lines(MAX_UPDATES);
  private int updates;
  private long updateWork;

  private final Effort effort;

  public SparseLu(int size, Effort effort) {
    this.size = size;
    this.effort = effort;
    elimination = new Markowitz(size);
    work = new SparseVector(size);
    stepOfRow = new int[size];
    stepOfColumn = new int[size];
    lowerRows = new Lines(size);
    lowerColumns = new Lines(size);
    upperRows = new Lines(size);
    upperColumns = new Lines(size);
  }

  /**
   * Rows that depend on the others are first replaced, in the array, by unit rows. Returns whether
   * there were none.
   */
  public boolean factorise(Row[] rows, IntFunction<Row> unitRow) {
    boolean regular = true;
    for (elimination.run(rows, effort);
        !numberSteps(rows, unitRow);
        elimination.run(rows, effort)) {
      regular = false;
    }
    lowerRows.clear();
    lowerColumns.clear();
    upperRows.clear();
    upperColumns.clear();
    long entries = 0;
    for (int step = 0; step < size; step++) {
      int p = elimination.pivotRow[step];
      for (int at = 0; at < elimination.multiples.length[p]; at++, entries++) {
        lowerRows.add(step, elimination.multiples.index[p][at], elimination.multiples.value[p][at]);
        lowerColumns.add(
            elimination.multiples.index[p][at], step, elimination.multiples.value[p][at]);
      }
      for (int at = 0; at < elimination.rows.length[p]; at++, entries++) {
        int later = stepOfColumn[elimination.rows.index[p][at]];
        upperRows.add(step, later, elimination.rows.value[p][at]);
        upperColumns.add(later, step, elimination.rows.value[p][at]);
      }
    }
    elimination.work += 25 * entries;
    effort.spend(60L * size + 40 * entries);
    otherWeights.clear();
    updates = 0;
    updateWork = 0;
    return regular;
  }

  private boolean numberSteps(Row[] rows, IntFunction<Row> unitRow) {
    Arrays.fill(stepOfRow, -1);
    Arrays.fill(stepOfColumn, -1);
    for (int step = 0; step < elimination.steps; step++) {
      stepOfRow[elimination.pivotRow[step]] = step;
      stepOfColumn[elimination.pivotColumn[step]] = step;
    }
    for (int p = 0, j = 0; p < size; p++) {
      if (stepOfRow[p] < 0) {
        while (stepOfColumn[j] >= 0) {
          j++;
        }
        rows[p] = unitRow.apply(j++);
      }
    }
    return elimination.steps == size;
  }

  /** Replaces row p by the sum of the rows with these weights. It must not be worn. */
  public void replace(int p, SparseVector weights) {
    for (int q = weights.next(0); q >= 0; q = weights.next(q + 1)) {
      if (q != p && weights.get(q) != 0) {
        otherWeights.add(updates, q, weights.get(q));
      }
    }
    replaced[updates] = p;
    ownWeight[updates++] = weights.get(p);
  }

  public boolean isUpdated() {
    return updates > 0;
  }

  /** Whether the updates have cost more than a new factorisation would. */
  public boolean isWorn() {
    return updates == MAX_UPDATES || updateWork > elimination.work;
  }

  /** Turns b into the x with Wx = b. */
  public void solve(SparseVector vector) {
    long read = 0;
    for (int k = updates - 1; k >= 0; k--) {
      double sum = vector.get(replaced[k]);
      double terms = Math.abs(sum);
      int[] index = otherWeights.index[k];
      double[] value = otherWeights.value[k];
      for (int at = otherWeights.length[k] - 1; at >= 0; at--) {
        double term = value[at] * vector.get(index[at]);
        sum -= term;
        terms += Math.abs(term);
      }
      if (terms > 0) {
        vector.set(
            replaced[k], Math.abs(sum) <= Tolerances.CERTAIN * terms ? 0 : sum / ownWeight[k]);
      }
      read += 4 + otherWeights.length[k];
    }
    updateWork += read;
    vector.moveTo(work, stepOfRow);
    read += forwards(lowerColumns, false) + backwards(upperColumns, true);
    finish(vector, elimination.pivotColumn, read);
  }

  /** Turns a into the w with Wᵀw = a. */
  public void solveTransposed(SparseVector vector) {
    vector.moveTo(work, stepOfColumn);
    finish(vector, elimination.pivotRow, forwards(upperRows, true) + backwards(lowerRows, false));
    long read = 0;
    for (int k = 0; k < updates; k++) {
      if (vector.get(replaced[k]) != 0) {
        double weight = vector.get(replaced[k]) / ownWeight[k];
        vector.set(replaced[k], weight);
        read += 3L * otherWeights.addTo(k, -weight, vector);
      }
    }
    updateWork += read;
    effort.spend(read);
  }

  private void finish(SparseVector result, int[] place, long read) {
    effort.spend(read + 8L * work.moveTo(result, place) + size / 8);
  }

  private long forwards(Lines lines, boolean divides) {
    long read = 0;
    for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
      read += substitute(step, lines, divides);
    }
    return read;
  }

  private long backwards(Lines lines, boolean divides) {
    long read = 0;
    for (int step = work.before(size); step >= 0; step = work.before(step)) {
      read += substitute(step, lines, divides);
    }
    return read;
  }

  private int substitute(int step, Lines lines, boolean divides) {
    double entry = work.get(step);
    if (entry == 0) {
      return 3;
    } else if (divides) {
      entry /= elimination.pivot[step];
      work.set(step, entry);
    }
    return 8 + 3 * lines.addTo(step, -entry, work);
  }
}
