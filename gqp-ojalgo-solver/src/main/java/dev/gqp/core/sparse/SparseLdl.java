package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * LDLᵀ without pivoting, for matrices of one pattern: left-looking, on the dense blocks of {@link
 * Supernodes}. It exists in any order for a quasi-definite matrix (Vanderbei, 1995). No library for
 * JDK 17 has it: EJML lacks LDLᵀ and orderings, and ojAlgo's refuses a small regularisation.
 */
public final class SparseLdl {
  /** The least work on a supernode that is worth waking other threads for. */
  private static final long SHARED_WORK = 200_000;

  private static final int PIECES_PER_THREAD = 3;

  private final Supernodes pattern;
  private final int[] first;
  private final Effort effort;

  /** Each column has all rows of its supernode, so that loops over two of them are vectorised. */
  private final double[][] columns;

  private final double[] pivots;
  private final int[] owner;

  /** Where each entry off the diagonal goes. */
  private final int[] entryColumn;

  private final int[] entryPlace;
  private final int[] place;
  private final double[] scratch;

  /** For each supernode, a list of the earlier ones whose next row is one of its columns. */
  private final int[] waiting;

  private final int[] nextWaiting;
  private final int[] cursor;
  private long entries;

  private SparseLdl(Supernodes pattern, int[] row, int[] column, Effort effort) {
    this.pattern = pattern;
    this.effort = effort;
    first = pattern.first();
    int size = pattern.order().length;
    columns = new double[size][];
    pivots = new double[size];
    owner = new int[size];
    for (int s = 0; s < pattern.count(); s++) {
      for (int j = first[s]; j < first[s + 1]; j++) {
        owner[j] = s;
        columns[j] = new double[pattern.rows()[s].length];
        entries += columns[j].length;
      }
    }
    int[] rank = Supernodes.inverse(pattern.order());
    entryColumn = new int[row.length];
    entryPlace = new int[row.length];
    for (int at = 0; at < row.length; at++) {
      entryColumn[at] = Math.min(rank[row[at]], rank[column[at]]);
      entryPlace[at] =
          Arrays.binarySearch(
              pattern.rows()[owner[entryColumn[at]]], Math.max(rank[row[at]], rank[column[at]]));
    }
    place = new int[size];
    scratch = new double[size];
    waiting = new int[pattern.count()];
    nextWaiting = new int[waiting.length];
    cursor = new int[waiting.length];
  }

  /**
   * Takes the positions off the diagonal, in either triangle; entries at one position add up. Null
   * if the factor would be too large.
   */
  public static @Nullable SparseLdl analyse(int size, int[] row, int[] column, Effort effort) {
    Supernodes pattern = Supernodes.of(size, row, column, effort);
    return pattern == null ? null : new SparseLdl(pattern, row, column, effort);
  }

  /** Decides what becomes of each pivot. */
  public interface PivotRule {
    /** The pivot to use for an index of the matrix, or NaN to give up. */
    double take(int index, double pivot);
  }

  /** Returns whether the rule took every pivot. */
  public boolean factorise(double[] diagonal, double[] offDiagonal, PivotRule rule) {
    for (int j = 0; j < columns.length; j++) {
      Arrays.fill(columns[j], 0);
      columns[j][j - first[owner[j]]] = diagonal[pattern.order()[j]];
    }
    for (int at = 0; at < entryColumn.length; at++) {
      columns[entryColumn[at]][entryPlace[at]] += offDiagonal[at];
    }
    effort.spend(2L * entryColumn.length + entries / 2);
    Arrays.fill(waiting, -1);
    for (int s = 0; s < waiting.length; s++) {
      int[] rows = pattern.rows()[s];
      for (int k = 0; k < rows.length; k++) {
        place[rows[k]] = k;
      }
      updateAll(s);
      if (!eliminate(s, rule)) {
        return false;
      }
      int width = first[s + 1] - first[s];
      enqueue(s, width);
      effort.spend(20 + (long) width * (10 + rows.length + width * rows.length / 16));
    }
    return !effort.run().rejectsFactorisation();
  }

  /**
   * Subtracts the earlier supernodes from this one. Threads share a large one by columns, each of
   * which gets the same sums as on one thread.
   */
  private void updateAll(int s) {
    int end = first[s + 1];
    long work = 0;
    for (int source = waiting[s]; source >= 0; source = nextWaiting[source]) {
      int count = positionOf(end, source) - cursor[source];
      long touched =
          (long) count * (pattern.rows()[source].length - cursor[source] + 8)
              - count * (count - 1L) / 2;
      work += touched + touched * (first[source + 1] - first[source]) / 8;
    }
    if (work < SHARED_WORK || effort.threads() == 1) {
      update(s, first[s], end, scratch);
      effort.note(work);
    } else {
      int width = end - first[s];
      int pieces = Math.min(width, PIECES_PER_THREAD * effort.threads());
      long share = work / pieces;
      effort.forEach(
          pieces,
          (piece, clock) -> {
            update(
                s,
                first[s] + piece * width / pieces,
                first[s] + (piece + 1) * width / pieces,
                new double[0]);
            clock.note(share);
          });
    }
    for (int source = waiting[s]; source >= 0; ) {
      int next = nextWaiting[source];
      enqueue(source, positionOf(end, source));
      source = next;
    }
  }

  /** The first position, from its cursor on, at which a supernode has this row or a later one. */
  private int positionOf(int row, int source) {
    int[] rows = pattern.rows()[source];
    int r = cursor[source];
    while (r < rows.length && rows[r] < row) {
      r++;
    }
    return r;
  }

  /** Updates some columns of a supernode. It outgrows its buffer if need be. */
  private void update(int s, int begin, int end, double[] buffer) {
    double[] sum = buffer;
    for (int source = waiting[s]; source >= 0; source = nextWaiting[source]) {
      int[] rows = pattern.rows()[source];
      int from = first[source];
      int width = first[source + 1] - from;
      for (int r = positionOf(begin, source); r < rows.length && rows[r] < end; r++) {
        double[] target = columns[rows[r]];
        double[] update = columns[from];
        double factor = -update[r] * pivots[from];
        if (width > 1) {
          sum = sum.length < rows.length ? new double[rows.length] : sum;
          Arrays.fill(sum, r, rows.length, 0);
          subtract(sum, from, from + width, r, rows.length);
          update = sum;
          factor = 1;
        }
        for (int i = r; i < rows.length; i++) {
          target[place[rows[i]]] += factor * update[i];
        }
      }
    }
  }

  private void enqueue(int source, int position) {
    int[] rows = pattern.rows()[source];
    cursor[source] = position;
    if (position < rows.length) {
      nextWaiting[source] = waiting[owner[rows[position]]];
      waiting[owner[rows[position]]] = source;
    }
  }

  /** Subtracts column r of LDLᵀ over some columns of one supernode, from position r on. */
  private void subtract(double[] target, int from, int to, int r, int height) {
    int k = from;
    for (; k + 3 < to; k += 4) {
      subtractFour(target, k, r, height);
    }
    for (; k < to; k++) {
      double[] column = columns[k];
      double factor = column[r] * pivots[k];
      for (int i = r; i < height; i++) {
        target[i] -= factor * column[i];
      }
    }
  }

  private void subtractFour(double[] target, int k, int r, int height) {
    double[] c0 = columns[k];
    double[] c1 = columns[k + 1];
    double[] c2 = columns[k + 2];
    double[] c3 = columns[k + 3];
    double a0 = c0[r] * pivots[k];
    double a1 = c1[r] * pivots[k + 1];
    double a2 = c2[r] * pivots[k + 2];
    double a3 = c3[r] * pivots[k + 3];
    for (int i = r; i < height; i++) {
      target[i] -= a0 * c0[i] + a1 * c1[i] + a2 * c2[i] + a3 * c3[i];
    }
  }

  private boolean eliminate(int s, PivotRule rule) {
    for (int j = first[s]; j < first[s + 1]; j++) {
      double[] column = columns[j];
      int r = j - first[s];
      subtract(column, first[s], j, r, column.length);
      pivots[j] = rule.take(pattern.order()[j], column[r]);
      double inverse = 1 / pivots[j];
      if (!Double.isFinite(inverse + pivots[j])) {
        return false;
      }
      for (int i = r + 1; i < column.length; i++) {
        column[i] *= inverse;
      }
    }
    return true;
  }

  /** Overwrites a right side with the solution. */
  public void solve(double[] right) {
    int[] order = pattern.order();
    double[] x = scratch;
    for (int j = 0; j < x.length; j++) {
      x[j] = right[order[j]];
    }
    for (int j = 0; j < x.length; j++) {
      int[] rows = pattern.rows()[owner[j]];
      double[] column = columns[j];
      double value = x[j];
      for (int i = j - rows[0] + 1; i < rows.length; i++) {
        x[rows[i]] -= column[i] * value;
      }
    }
    for (int j = x.length - 1; j >= 0; j--) {
      int[] rows = pattern.rows()[owner[j]];
      double[] column = columns[j];
      double value = x[j] / pivots[j];
      for (int i = rows.length - 1; i > j - rows[0]; i--) {
        value -= column[i] * x[rows[i]];
      }
      x[j] = value;
      right[order[j]] = value;
    }
    effort.spend(3 * entries / 2 + 12L * x.length);
  }

  /**
   * For a factorisation with positive pivots, shares e of the diagonal with |xᵀ(A − LDLᵀ)x| ≤ Σ
   * eᵢAᵢᵢxᵢ². An entry is a sum of k products, so it errs by at most kε√(AᵢᵢAⱼⱼ) (Higham, 2002,
   * chapter 10), and Gershgorin's theorem adds up a row of those.
   */
  public double[] errorShares() {
    double[] shares = new double[pivots.length];
    for (int j = 0; j < shares.length; j++) {
      double products = pattern.rowCount()[j] + 6;
      shares[pattern.order()[j]] =
          Math.ulp(1.0) * products * (pattern.rowCount()[j] + pattern.columnCount()[j] + 1);
    }
    return shares;
  }

  /** F with FᵀF = LDLᵀ, in the matrix's own numbers, after a factorisation with positive pivots. */
  public SparseMatrix squareRoot() {
    SparseMatrix.Builder root = new SparseMatrix.Builder();
    for (int j = 0; j < pivots.length; j++) {
      int[] rows = pattern.rows()[owner[j]];
      for (int i = j - rows[0]; i < rows.length; i++) {
        root.add(
            j, pattern.order()[rows[i]], Math.sqrt(pivots[j]) * (rows[i] == j ? 1 : columns[j][i]));
      }
    }
    return root.build(pivots.length, pivots.length);
  }
}
