package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Packed;
import dev.gqp.relax.cut.CutPool;
import java.util.Arrays;

/**
 * The cuts of a pool as sparse rows over the packed matrix Y, with their multipliers. Hildreth's
 * method projects onto them: one exact step per cut, warm from the multipliers of the last
 * projection.
 */
final class CutProjection {
  /** Separation soon finds a cut again, and an idle one costs every sweep. */
  private static final int MOST_IDLE = 1;

  private final Lifting lifting;
  private final Frame frame;
  private final CutPool<Cut> pool = new CutPool<>(Cut::name, MOST_IDLE);
  private int count;
  private double[] multiplier = new double[64];
  private double[] constant = new double[64];
  private double[] inverseNorm = new double[64];
  private int[] start = new int[65];
  private int[] entry = new int[256];
  private double[] coefficient = new double[256];

  /** Secants come first and stay; their one diagonal entry is kept apart from the sparse row. */
  private final int secants;

  private final double[] diagonal;
  private final int[] diagonalEntry;
  private int end;

  /** These follow the cuts of linear rows and stay too. Their sparse rows are empty. */
  private final CurvedCut[] curved;

  private final int firstCurved;

  CutProjection(Lifting lifting, Frame frame) {
    this.lifting = lifting;
    this.frame = frame;
    secants = lifting.size - 1;
    diagonal = new double[secants];
    diagonalEntry = new int[secants];
    for (int i = 1; i < lifting.size; i++) {
      add(Cut.secant(i), 0);
    }
    for (Cut cut : lifting.rowCuts) {
      add(cut, 0);
    }
    firstCurved = count;
    curved = new CurvedCut[lifting.curvedCuts.length];
    for (Cut cut : lifting.curvedCuts) {
      curved[count - firstCurved] = CurvedCut.of(cut, lifting, frame);
      add(cut, 0);
    }
  }

  int count() {
    return count;
  }

  Cut get(int k) {
    return pool.get(k);
  }

  double multiplier(int k) {
    return multiplier[k];
  }

  boolean contains(Cut cut) {
    return pool.indexOf(cut) >= 0;
  }

  /** Adds a cut, or adds to its multiplier if it is there. */
  void add(Cut cut, double weight) {
    if (!pool.add(cut)) {
      multiplier[pool.indexOf(cut)] += weight;
      return;
    }
    if (count == multiplier.length) {
      multiplier = Arrays.copyOf(multiplier, 2 * count);
      constant = Arrays.copyOf(constant, 2 * count);
      inverseNorm = Arrays.copyOf(inverseNorm, 2 * count);
      start = Arrays.copyOf(start, 2 * count + 1);
    }
    constant[count] = 0;
    if (!lifting.isCurved(cut)) {
      lifting.expand(cut, (i, j, value) -> frame.convert(i, j, value, this::addTerm));
    }
    double norm = count < secants ? diagonal[count] * diagonal[count] : 0;
    int kept = start[count];
    for (int at = start[count]; at < end; at++) {
      if (coefficient[at] != 0) {
        norm += coefficient[at] * coefficient[at] / 2;
        entry[kept] = entry[at];
        coefficient[kept++] = coefficient[at];
      }
    }
    end = kept;
    inverseNorm[count] = norm > 0 ? 1 / norm : 0;
    multiplier[count] = weight;
    start[++count] = end;
  }

  private void addTerm(int i, int j, double value) {
    int index = Packed.index(i, j);
    if (index == 0) {
      constant[count] += value;
    } else if (i == j) {
      diagonal[count] = value;
      diagonalEntry[count] = index;
    } else {
      int at = start[count];
      while (at < end && entry[at] != index) {
        at++;
      }
      if (at == entry.length) {
        entry = Arrays.copyOf(entry, 2 * at);
        coefficient = Arrays.copyOf(coefficient, 2 * at);
      }
      entry[at] = index;
      coefficient[at] = at == end ? value : coefficient[at] + value;
      end = Math.max(end, at + 1);
    }
  }

  /** Removes the cliques whose multipliers are zero. */
  void dropIdle() {
    pool.age(k -> multiplier[k] == 0 && k >= firstCurved + curved.length);
    count = 0;
    end = 0;
    for (int k : pool.dropIdle()) {
      int from = start[k];
      int length = start[k + 1] - from;
      System.arraycopy(entry, from, entry, end, length);
      System.arraycopy(coefficient, from, coefficient, end, length);
      multiplier[count] = multiplier[k];
      constant[count] = constant[k];
      inverseNorm[count] = inverseNorm[k];
      start[count++] = end;
      end += length;
    }
    start[count] = end;
  }

  void scaleMultipliers(double factor) {
    for (int k = 0; k < count; k++) {
      multiplier[k] *= factor;
    }
  }

  /** Adds Σ νₖAₖ to a packed matrix, where cut k is ⟨Aₖ, Y⟩ + constant ≥ 0. */
  void addTo(double[] matrix) {
    for (int k = 0; k < secants; k++) {
      matrix[diagonalEntry[k]] += multiplier[k] * diagonal[k];
    }
    for (int k = 0; k < count; k++) {
      move(k, multiplier[k], matrix);
    }
    for (int k = 0; k < curved.length; k++) {
      curved[k].move(multiplier[firstCurved + k], matrix);
    }
  }

  /** One pass of Hildreth's method over a matrix that already includes Σ νₖAₖ. */
  void sweep(double[] matrix) {
    int equations = secants + lifting.squares.size();
    for (int k = count - 1; k >= secants; k--) {
      double step = -value(k, matrix) * inverseNorm[k];
      step = k < equations || step > -multiplier[k] ? step : -multiplier[k];
      multiplier[k] += step;
      move(k, step, matrix);
    }
    for (int k = 0; k < curved.length; k++) {
      double step = Math.max(curved[k].stepFrom(matrix), -multiplier[firstCurved + k]);
      multiplier[firstCurved + k] += step;
      curved[k].move(step, matrix);
    }
    for (int k = 0; k < secants; k++) {
      double step = -(value(k, matrix) + diagonal[k] * matrix[diagonalEntry[k]]) * inverseNorm[k];
      step = lifting.twoValued[k + 1] || step > -multiplier[k] ? step : -multiplier[k];
      multiplier[k] += step;
      matrix[diagonalEntry[k]] += step * diagonal[k];
      move(k, step, matrix);
    }
  }

  private double value(int k, double[] matrix) {
    int at = start[k];
    int length = start[k + 1] - at;
    // Most cuts have three entries or one, and a loop that short costs more than its body.
    if (length == 3) {
      return constant[k]
          + coefficient[at] * matrix[entry[at]]
          + coefficient[at + 1] * matrix[entry[at + 1]]
          + coefficient[at + 2] * matrix[entry[at + 2]];
    }
    if (length == 1) {
      return constant[k] + coefficient[at] * matrix[entry[at]];
    }
    double sum = constant[k];
    for (; at < start[k + 1]; at++) {
      sum += coefficient[at] * matrix[entry[at]];
    }
    return sum;
  }

  private void move(int k, double step, double[] matrix) {
    int at = start[k];
    int length = start[k + 1] - at;
    double halved = step / 2;
    if (length == 3) {
      matrix[entry[at]] += halved * coefficient[at];
      matrix[entry[at + 1]] += halved * coefficient[at + 1];
      matrix[entry[at + 2]] += halved * coefficient[at + 2];
    } else if (length == 1) {
      matrix[entry[at]] += halved * coefficient[at];
    } else {
      for (; at < start[k + 1]; at++) {
        matrix[entry[at]] += halved * coefficient[at];
      }
    }
  }

  /** The work of one sweep. */
  long work() {
    long work = 2L * count + end;
    for (CurvedCut cut : curved) {
      work += 3L * cut.entry().length;
    }
    return work;
  }
}
