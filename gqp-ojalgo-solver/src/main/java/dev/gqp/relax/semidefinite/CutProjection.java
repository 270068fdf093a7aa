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
  /** In rounds. Products of slacks go at once: they are many, and each round tries them all. */
  private static final int MOST_IDLE = 2;

  /** Cliques with more entries overlap too little to gain from a second sweep. */
  private static final int LONGEST_SWEPT_AGAIN = 6;

  private final Lifting lifting;
  private final Frame frame;
  private final CutPool<Cut> pool =
      new CutPool<>(Cut::key, cut -> cut.isSlackProduct() ? 1 : MOST_IDLE);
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

  // Room for the members of one clique.
  private final int[] indices = new int[Cut.LARGEST_CLIQUE];
  private final double[] slopes = new double[Cut.LARGEST_CLIQUE];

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
    if (cut.isClique()) {
      addClique(cut);
    } else if (!lifting.isCurved(cut)) {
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

  /**
   * The same as {@link #addTerm} on each of a clique's terms, without the search for equal ones.
   */
  private void addClique(Cut cut) {
    int size = cut.size();
    reserve(Packed.length(size));
    double atOrigin = 0;
    for (int a = 0; a < size; a++) {
      atOrigin += cut.sign(a) * (cut.index(a) == 0 ? 1 : frame.origin[cut.index(a)]);
    }
    double pairs = size - 1;
    for (int a = 0, varying = 0; a < size; a++) {
      int i = cut.index(a);
      double own = cut.sign(a) * (i == 0 ? 1 : frame.origin[i]);
      pairs += own * (atOrigin - own);
      if (i > 0) {
        double slope = cut.sign(a) * frame.stretch[i];
        int row = Packed.length(i);
        entry[end] = row;
        coefficient[end++] = slope * (atOrigin - own);
        for (int b = 0; b < varying; b++) {
          entry[end] = row + indices[b];
          coefficient[end++] = slope * slopes[b];
        }
        indices[varying] = i;
        slopes[varying++] = slope;
      }
    }
    constant[count] = pairs / 2;
  }

  private void reserve(int entries) {
    if (end + entries > entry.length) {
      entry = Arrays.copyOf(entry, 2 * (end + entries));
      coefficient = Arrays.copyOf(coefficient, entry.length);
    }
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
      reserve(1);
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

  /**
   * One pass of Hildreth's method over a matrix that already includes Σ νₖAₖ. A repeated pass skips
   * the cuts that are idle or long.
   */
  void sweep(double[] matrix, boolean again) {
    int equations = secants + lifting.squares.size();
    for (int k = count - 1; k >= secants; k--) {
      if (again
          && (multiplier[k] == 0
              || (k >= firstCurved && start[k + 1] - start[k] > LONGEST_SWEPT_AGAIN))) {
        continue;
      }
      double step = -value(k, matrix) * inverseNorm[k];
      step = k < equations || step > -multiplier[k] ? step : -multiplier[k];
      if (step != 0) {
        multiplier[k] += step;
        move(k, step, matrix);
      }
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
    double other = 0;
    int last = at + length - 1;
    for (; at < last; at += 2) {
      sum += coefficient[at] * matrix[entry[at]];
      other += coefficient[at + 1] * matrix[entry[at + 1]];
    }
    return sum + other + (at == last ? coefficient[at] * matrix[entry[at]] : 0);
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
      for (int stop = at + length; at < stop; at++) {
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
