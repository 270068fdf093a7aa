package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.Arrays;

/**
 * Gaussian elimination on a square sparse matrix, with pivots that cause little fill and are not
 * small in their rows (Markowitz, 1957; Suhl and Suhl, 1990).
 */
final class Markowitz {
  /** A pivot is at least this share of the largest entry in its row. */
  private static final double THRESHOLD = 0.05;

  /** The shortest columns that compete with the shortest row. */
  private static final int SEARCHED = 3;

  /** What is left of each row. That of a pivot is its row of U, without the pivot. */
  final Lines rows;

  /**
   * For each row, the multiples of earlier pivots' rows that were taken from it, by their steps.
   */
  final Lines multiples;

  final int[] pivotRow;
  final int[] pivotColumn;
  final double[] pivot;
  int steps;
  long work;

  private final int size;
  private final Lines columns;
  private final DegreeLists shortRows;
  private final DegreeLists shortColumns;
  private final double[] scale;
  private final int[] stepOfRange;

  /** For each column, one more than its place in the row under work. */
  private final int[] place;

  private int bestRow;
  private int bestColumn;
  private long leastFill;

  Markowitz(int size) {
    this.size = size;
    rows = new Lines(size);
    multiples = new Lines(size);
    columns = new Lines(size);
    shortRows = new DegreeLists(size);
    shortColumns = new DegreeLists(size);
    pivotRow = new int[size];
    pivotColumn = new int[size];
    pivot = new double[size];
    scale = new double[size];
    stepOfRange = new int[size];
    place = new int[size];
  }

  /** Ends with fewer steps than rows if some of those depend on the others. */
  void run(Row[] given, Effort effort) {
    for (int left = load(given); left > 0; left--) {
      int p = shortRows.least();
      bestRow = -1;
      leastFill = Long.MAX_VALUE;
      for (int j = shortColumns.leastPositive(), searched = 0;
          j >= 0 && searched < SEARCHED && leastFill > 0 && rows.length[p] > 1;
          j = shortColumns.after(j), searched++) {
        for (int at = 0; at < columns.length[j]; at++) {
          consider(columns.index[j][at], j);
        }
      }
      for (int at = 0; at < rows.length[p] && leastFill > 0; at++) {
        consider(p, rows.index[p][at]);
      }
      retire(bestRow < 0 ? p : bestRow);
      if (bestRow >= 0) {
        long before = work;
        eliminate(bestRow, bestColumn);
        effort.spend(work - before);
      }
    }
  }

  /** Rows of one entry are pivots at once. Returns how many others there are. */
  private int load(Row[] given) {
    rows.clear();
    multiples.clear();
    columns.clear();
    shortRows.clear();
    shortColumns.clear();
    Arrays.fill(stepOfRange, -1);
    steps = 0;
    work = 30L * size;
    for (int p = 0; p < size; p++) {
      if (given[p].column().length == 1 && stepOfRange[given[p].column()[0]] < 0) {
        stepOfRange[given[p].column()[0]] = steps;
        record(p, given[p].column()[0], given[p].value()[0]);
      }
    }
    int left = 0;
    for (int p = 0; p < size; p++) {
      int[] column = given[p].column();
      double[] value = given[p].value();
      if (column.length > 1) {
        for (int at = 0; at < column.length; at++) {
          int step = stepOfRange[column[at]];
          if (step >= 0) {
            multiples.add(p, step, value[at] / pivot[step]);
          } else {
            rows.add(p, column[at], value[at]);
            columns.add(column[at], p, 0);
          }
        }
        scale[p] = Vectors.largestMagnitude(rows.value[p], rows.length[p]);
        shortRows.add(p, rows.length[p]);
        work += 100 + 20L * column.length;
        left++;
      }
    }
    for (int j = 0; j < size; j++) {
      if (stepOfRange[j] < 0) {
        shortColumns.add(j, columns.length[j]);
      }
    }
    return left;
  }

  private void consider(int p, int j) {
    long fill = (long) (rows.length[p] - 1) * (columns.length[j] - 1);
    if (fill < leastFill) {
      double entry = Math.abs(rows.value[p][rows.find(p, j)]);
      double threshold = columns.length[j] == 1 ? Tolerances.NARROW_RANGE : THRESHOLD;
      if (entry >= threshold * Vectors.largestMagnitude(rows.value[p], rows.length[p])
          && entry > Tolerances.NEGLIGIBLE_ENTRY * scale[p]) {
        leastFill = fill;
        bestRow = p;
        bestColumn = j;
      }
      work += 2L * rows.length[p];
    }
  }

  private void record(int p, int j, double entry) {
    pivotRow[steps] = p;
    pivotColumn[steps] = j;
    pivot[steps++] = entry;
  }

  /** Takes a row out of the part that is left. */
  private void retire(int p) {
    shortRows.remove(p);
    for (int at = 0; at < rows.length[p]; at++) {
      int j = rows.index[p][at];
      columns.remove(j, columns.find(j, p));
      shortColumns.move(j, columns.length[j]);
    }
  }

  private void eliminate(int p, int j) {
    double entry = rows.remove(p, rows.find(p, j));
    shortColumns.remove(j);
    for (int k = 0; k < columns.length[j]; k++) {
      int q = columns.index[j][k];
      double multiple = rows.remove(q, rows.find(q, j)) / entry;
      multiples.add(q, steps, multiple);
      if (rows.length[p] > 0) {
        subtract(q, multiple, p);
      }
      shortRows.move(q, rows.length[q]);
      work += 20 + 4L * (rows.length[p] + rows.length[q]);
    }
    for (int at = 0; at < rows.length[p]; at++) {
      shortColumns.move(rows.index[p][at], columns.length[rows.index[p][at]]);
    }
    record(p, j, entry);
  }

  private void subtract(int q, double multiple, int p) {
    int length = rows.length[q];
    for (int at = 0; at < length; at++) {
      place[rows.index[q][at]] = at + 1;
    }
    for (int at = 0; at < rows.length[p]; at++) {
      int j = rows.index[p][at];
      double term = -multiple * rows.value[p][at];
      if (place[j] == 0) {
        rows.add(q, j, term);
        columns.add(j, q, 0);
      } else {
        double sum = rows.value[q][place[j] - 1] + term;
        rows.value[q][place[j] - 1] =
            Math.abs(sum) <= Tolerances.CERTAIN * Math.abs(term) ? 0 : sum;
      }
    }
    for (int at = length - 1; at >= 0; at--) {
      int j = rows.index[q][at];
      place[j] = 0;
      if (rows.value[q][at] == 0) {
        rows.remove(q, at);
        columns.remove(j, columns.find(j, q));
      }
    }
  }
}
