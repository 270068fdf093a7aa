package dev.gqp.search.heuristic;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses some related integers to leave free. Their number follows how hard the last ones were.
 */
final class Neighbourhood {
  private static final double GROWTH = 1.25;

  /** Of this many links that the walk follows, one is a product and the others are rows. */
  private static final int LINKS_FOLLOWED = 6;

  private final Workbench bench;
  private final Problem problem;
  private final SplittableRandom random;
  private final int[] integers;
  private double size;

  Neighbourhood(Workbench bench, int firstSize) {
    this.bench = bench;
    problem = bench.problem;
    random = bench.random;
    integers = IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray();
    size = Math.min(firstSize, integers.length * 0.6);
  }

  /** Whether there are enough integers to fix some. */
  boolean exists() {
    return integers.length > 2 * LINKS_FOLLOWED;
  }

  void adapt(boolean wasEasy) {
    size =
        wasEasy
            ? Math.min(size * GROWTH, integers.length - 1.0)
            : Math.max(size / GROWTH, LINKS_FOLLOWED);
  }

  /**
   * Narrows limits to a point's other integers. At times the free ones are first those in which a
   * relaxation differs from it (RINS; Danna, Rothberg and Le Pape, 2005).
   */
  void fixAround(double[] point, double[] lower, double[] upper) {
    BitSet free = new BitSet();
    double[] relaxed = bench.suggested;
    int kind = random.nextInt(4);
    if (kind == 0 && relaxed != null) {
      draw(j -> Math.abs(relaxed[j] - point[j]) + Tolerances.SMALL, size, free);
    } else if (kind == 1) {
      // Where few integers are above their lower ends, a change needs some of those and of the
      // rest.
      draw(j -> point[j] > problem.lower()[j] ? 1 : 0, size / 3, free);
      draw(j -> 1, size - free.cardinality(), free);
    } else {
      walk(free);
    }
    for (int j : integers) {
      lower[j] = free.get(j) ? lower[j] : point[j];
      upper[j] = free.get(j) ? upper[j] : point[j];
    }
  }

  /** Adds some integers at random, each by its weight. */
  private void draw(IntToDoubleFunction weight, double count, BitSet free) {
    double[] wait = new double[problem.variables()];
    IntStream.of(integers)
        .forEach(j -> wait[j] = -Math.log(random.nextDouble()) / weight.applyAsDouble(j));
    IntStream.of(integers)
        .filter(j -> !free.get(j))
        .boxed()
        .sorted(Comparator.comparingDouble(j -> wait[j]))
        .limit((long) Math.max(0, count))
        .forEach(free::set);
    bench.effort.spend(200L * integers.length);
  }

  /** Walks at random from variable to variable, through the rows and products that they share. */
  private void walk(BitSet free) {
    List<Integer> reached = new ArrayList<>(List.of(integers[random.nextInt(integers.length)]));
    int count = 0;
    for (int step = 0;
        count < size
            && step
                < LINKS_FOLLOWED * LINKS_FOLLOWED * size * problem.variables() / integers.length;
        step++) {
      int j = neighbour(reached.get(random.nextInt(reached.size())));
      if (!free.get(j)) {
        free.set(j);
        reached.add(j);
        count += problem.isInteger(j) ? 1 : 0;
      }
    }
    bench.effort.spend(500L * reached.size());
  }

  private int neighbour(int j) {
    SparseMatrix columns = bench.state.columns();
    QuadraticRows curved = problem.quadraticRows();
    Switches switches = problem.switches();
    boolean rarely = random.nextInt(LINKS_FOLLOWED) == 0;
    if (curved.hasVariable(j) && (columns.entries(j) == 0 || random.nextInt(3) == 0)) {
      int[] others = curved.get(anyOf(curved.columns(), j)).column();
      return others[random.nextInt(others.length)];
    } else if (problem.isQuadratic(j) && (columns.entries(j) == 0 || rarely)) {
      return anyOf(problem.hessian(), j);
    }
    SparseMatrix rows =
        switches.hasVariable(j) && (columns.entries(j) == 0 || random.nextBoolean())
            ? switches.columns()
            : columns;
    int row = rows.entries(j) == 0 ? -1 : anyOf(rows, j);
    return row < 0
        ? j
        : anyOf(
            switches.hasRow(row) && (problem.matrix().entries(row) == 0 || random.nextBoolean())
                ? switches.terms()
                : problem.matrix(),
            row);
  }

  private int anyOf(SparseMatrix matrix, int row) {
    return matrix.column()[matrix.start()[row] + random.nextInt(matrix.entries(row))];
  }
}
