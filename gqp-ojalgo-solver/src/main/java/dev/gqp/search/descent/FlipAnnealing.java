package dev.gqp.search.descent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing for binaries without rows, where a refused move costs one comparison. A run's
 * result is crossed with its start: the places where they differ fall into connected parts, and
 * each part is flipped if that gains (partition crossover; Tinós, Whitley and Chicano, 2015).
 */
public final class FlipAnnealing {
  /** The last temperature of a run, as a share of the typical rise of f in one flip. */
  private static final double COLDEST = 0.05;

  private static final int SPARE_DRAWS = 1 << 13;

  private final Problem problem;
  private final int n;
  private final int[] start;
  private final int[] neighbour;
  private final double[] coupling;
  private final SplittableRandom random;
  private final Effort effort;

  /** Exponential variates. Each sweep reads them from another place. */
  private final double[] draws;

  /** The step that flips each variable, and the slope of f along the chord of that step. */
  private final double[] step;

  private final double[] slope;

  public FlipAnnealing(Problem problem, SplittableRandom random, Effort effort) {
    this.problem = problem;
    this.random = random;
    this.effort = effort;
    n = problem.variables();
    SparseMatrix q = problem.hessian();
    BitSet diagonal = new BitSet();
    IntStream.range(0, n).map(j -> q.find(j, j)).filter(at -> at >= 0).forEach(diagonal::set);
    SparseMatrix links = diagonal.isEmpty() ? q : q.filtered(at -> !diagonal.get(at));
    start = links.start();
    neighbour = links.column();
    coupling = links.value();
    draws =
        random
            .doubles((long) n + Math.min(SPARE_DRAWS, 16 * n))
            .map(u -> -Math.log(1 - u))
            .toArray();
    step = new double[n];
    slope = new double[n];
  }

  public static boolean suits(Problem problem) {
    return problem.rows() == 0
        && !problem.hasQuadraticRows()
        && IntStream.range(0, problem.variables()).allMatch(problem::isBinary);
  }

  /** See {@link Annealing#run}. */
  public double[] run(double[] point, double heat, long sweeps) {
    moveTo(point);
    double[] rises =
        IntStream.range(0, n)
            .mapToDouble(j -> Math.abs(slope[j]))
            .filter(rise -> rise > Tolerances.IMPROVEMENT)
            .sorted()
            .toArray();
    double rise = rises.length == 0 ? 0 : rises[rises.length / 2];
    for (long sweep = 0; sweep < sweeps; sweep++) {
      sweep(rise * (heat + (COLDEST - heat) * sweep / sweeps));
    }
    for (int sweep = 0; sweep < 3; sweep++) {
      sweep(0);
    }
    double[] annealed = crossedWith(point);
    moveTo(point);
    double[] other = crossedWith(annealed);
    return problem.objective(annealed) < problem.objective(other) ? annealed : other;
  }

  private void moveTo(double[] x) {
    double[] gradient = problem.gradient(x);
    for (int j = 0; j < n; j++) {
      step[j] = x[j] == problem.lower()[j] ? 1 : -1;
      slope[j] = gradient[j] + step[j] * problem.hessian().get(j, j) / 2;
    }
    effort.spend(100L * n + 4L * coupling.length);
  }

  private void sweep(double temperature) {
    int offset = random.nextInt(draws.length - n);
    long work = n;
    for (int j = 0; j < n; j++) {
      if (step[j] * slope[j] <= temperature * draws[offset + j]) {
        work += flip(j);
      }
    }
    effort.spend(work);
  }

  /** Returns the work. */
  private int flip(int j) {
    double move = step[j];
    step[j] = -move;
    for (int at = start[j]; at < start[j + 1]; at++) {
      slope[neighbour[at]] += move * coupling[at];
    }
    return 12 + start[j + 1] - start[j];
  }

  /** The parts where the two agree are tried too, since a cut is the same as its complement. */
  private double[] crossedWith(double[] other) {
    boolean[] differs = new boolean[n];
    for (int j = 0; j < n; j++) {
      differs[j] = valueOf(j) != other[j];
    }
    boolean[] seen = new boolean[n];
    int[] part = new int[n];
    for (int first = 0; first < n; first++) {
      int size = seen[first] ? 0 : 1;
      part[0] = first;
      seen[first] = true;
      double change = 0;
      for (int k = 0; k < size; k++) {
        int j = part[k];
        change += step[j] * slope[j];
        flip(j);
        for (int at = start[j]; at < start[j + 1]; at++) {
          if (!seen[neighbour[at]] && differs[neighbour[at]] == differs[j]) {
            seen[neighbour[at]] = true;
            part[size++] = neighbour[at];
          }
        }
      }
      for (int k = 0; k < size && change > 0; k++) {
        flip(part[k]);
      }
    }
    effort.spend(40L * n + 6L * coupling.length);
    return IntStream.range(0, n).mapToDouble(this::valueOf).toArray();
  }

  private double valueOf(int j) {
    return (step[j] > 0 ? problem.lower() : problem.upper())[j];
  }
}
