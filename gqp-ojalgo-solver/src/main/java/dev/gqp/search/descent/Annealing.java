package dev.gqp.search.descent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing on the integers of a feasible point. A move is one unit step, and then a
 * short chain of greedy steps that mend the rows it breaks. So without rows it costs the degree of
 * one variable; in a choice it is an exchange, and in an assignment a swap.
 */
final class Annealing {
  private static final int LONGEST_CHAIN = 10;

  /** The last temperature of a run, as a share of the typical rise of f in one move. */
  private static final double COLDEST = 0.02;

  private static final int STAGES = 40;

  /** A longer row is mended from a random window of this many entries. */
  private static final int WINDOW = 256;

  /** A rise of this many temperatures is refused without a draw. */
  private static final double HOPELESS = 12;

  private final Problem problem;
  private final SparseMatrix hessian;
  private final Walk walk;
  private final SplittableRandom random;
  private final Effort effort;
  private final double[] gradient;
  private final double[] diagonal;
  private final int[] chain = new int[LONGEST_CHAIN];
  private final int[] steps = new int[LONGEST_CHAIN];

  /** The entries of a row whose steps strain the rows least. */
  private final int[] ties;

  private int length;
  private long work;

  /** Takes a walk that breaks no row. */
  Annealing(Problem problem, Walk walk, SplittableRandom random, Effort effort) {
    this.problem = problem;
    this.walk = walk;
    this.random = random;
    this.effort = effort;
    hessian = problem.hessian();
    gradient = problem.gradient(walk.z);
    ties = new int[gradient.length];
    diagonal = new double[gradient.length];
    Arrays.setAll(diagonal, j -> hessian.get(j, j));
  }

  /**
   * The best point of a run.
   *
   * @param heat the first temperature, as a share of the typical rise
   */
  double[] run(double heat, long sweeps) {
    double[] best = walk.point();
    double rise = typicalRise();
    long moves = walk.integers.length * (1 + sweeps / STAGES);
    int stages = (int) Math.min(STAGES, sweeps);
    double above = 0;
    boolean unsaved = false;
    for (int stage = 0; stage <= stages + 1; stage++) {
      double temperature =
          stage >= stages ? 0 : rise * heat * Math.pow(COLDEST / heat, (double) stage / stages);
      for (int move = 0, next = 0;
          move < moves;
          move++, next = next + 1 == walk.integers.length ? 0 : next + 1) {
        double change = propose(walk.integers[next]);
        boolean taken =
            change <= 0
                || (change < HOPELESS * temperature
                    && random.nextDouble() < Math.exp(-change / temperature));
        if (taken && change > 0 && unsaved) {
          best = pointBeforeChain();
          unsaved = false;
        }
        settle(taken);
        above += taken ? change : 0;
        if (above < -Tolerances.IMPROVEMENT) {
          above = 0;
          unsaved = true;
        }
      }
    }
    return unsaved ? walk.point() : best;
  }

  /** The median rise of f over the moves from the start. */
  private double typicalRise() {
    double[] rises = new double[walk.integers.length];
    int count = 0;
    for (int j : walk.integers) {
      double change = Math.abs(propose(j));
      settle(false);
      if (change > Tolerances.IMPROVEMENT && change < Double.POSITIVE_INFINITY) {
        rises[count++] = change;
      }
    }
    Arrays.sort(rises, 0, count);
    return count == 0 ? 0 : rises[count / 2];
  }

  /** Takes the steps of a move, and returns its change of f: +∞ if rows remain broken. */
  private double propose(int j) {
    int step = !walk.canStep(j, -1) || (walk.canStep(j, 1) && random.nextBoolean()) ? 1 : -1;
    length = 0;
    double change = extend(j, step);
    while (walk.brokenRows() > 0) {
      if (length + walk.brokenRows() > LONGEST_CHAIN) {
        return Double.POSITIVE_INFINITY;
      }
      // The oldest first: a swap must free both places before it can fill them.
      change += mend(walk.brokenRow(0));
      if (change == Double.POSITIVE_INFINITY) {
        break;
      }
    }
    return change;
  }

  /** Of the steps that help a row and strain the rows least, takes the cheapest. */
  private double mend(int row) {
    SparseMatrix matrix = problem.matrix();
    int count = 0;
    double leastStrain = Double.POSITIVE_INFINITY;
    int entries = matrix.entries(row);
    int first = entries > WINDOW ? random.nextInt(entries) : 0;
    int read = 0;
    for (; read < entries && (read < WINDOW || count == 0); read++) {
      int at = matrix.start()[row] + first + read - (first + read < entries ? 0 : entries);
      int j = matrix.column()[at];
      int step = walk.helpfulStep(row, matrix.value()[at]);
      if (walk.canStep(j, step) && !undoes(j, step)) {
        double strain = walk.strain(j, step);
        count = strain < leastStrain - Tolerances.PIVOT ? 0 : count;
        leastStrain = count == 0 ? strain : leastStrain;
        if (strain <= leastStrain + Tolerances.PIVOT) {
          ties[count++] = at;
        }
      }
    }
    work += 3L * read;
    int best = count == 1 ? ties[0] : -1;
    double leastChange = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count && count > 1; k++) {
      double change =
          change(matrix.column()[ties[k]], walk.helpfulStep(row, matrix.value()[ties[k]]));
      best = change < leastChange ? ties[k] : best;
      leastChange = Math.min(leastChange, change);
    }
    return best < 0
        ? Double.POSITIVE_INFINITY
        : extend(matrix.column()[best], walk.helpfulStep(row, matrix.value()[best]));
  }

  private boolean undoes(int j, int step) {
    for (int k = 0; k < length; k++) {
      if (chain[k] == j && steps[k] != step) {
        return true;
      }
    }
    return false;
  }

  /** The change of f by a step after those of the chain, which the gradient does not yet know. */
  private double change(int j, int step) {
    double slope = gradient[j];
    for (int k = 0; k < length; k++) {
      slope += steps[k] * hessian.get(chain[k], j);
    }
    work += 20L * length;
    return step * slope + diagonal[j] / 2;
  }

  private double extend(int j, int step) {
    double change = change(j, step);
    walk.step(j, step);
    chain[length] = j;
    steps[length++] = step;
    return change;
  }

  private double[] pointBeforeChain() {
    double[] x = walk.point();
    for (int k = 0; k < length; k++) {
      x[chain[k]] -= steps[k];
    }
    work += x.length / 4;
    return x;
  }

  /** Keeps the steps of the chain, or takes them back. */
  private void settle(boolean taken) {
    for (int k = 0; k < length; k++) {
      if (taken) {
        hessian.addRowTo(chain[k], steps[k], gradient);
        work += hessian.entries(chain[k]);
      } else {
        walk.step(chain[k], -steps[k]);
      }
    }
    effort.spend(work + 6 * walk.reads + 15);
    work = 0;
    walk.reads = 0;
  }
}
