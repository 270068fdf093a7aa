package dev.gqp.search.heuristic;

import dev.gqp.core.numeric.Vectors;
import dev.gqp.search.descent.Descent;
import java.util.Arrays;

/** Local search from random starts. The first is the point of the ranges nearest the origin. */
final class RandomRestarts implements Heuristic {
  private static final long ENTRY_WORK = 1_500;

  private final Workbench bench;
  private boolean begun;
  private int failures;

  RandomRestarts(Workbench bench) {
    this.bench = bench;
    begun = Descent.isCheap(bench.problem);
  }

  @Override
  public boolean applies() {
    return Descent.isCheap(bench.problem) || !bench.problem.hasIntegers() || bench.best() == null;
  }

  @Override
  public double patience() {
    if (bench.problem.hasQuadraticRows() || !Descent.isCheap(bench.problem)) {
      return bench.problem.hasIntegers() ? 4 : 12;
    }
    // In integers alone, annealing soon does better.
    return bench.problem.hasContinuous() ? 60 : 5;
  }

  @Override
  public double earlyShare() {
    return 0.125;
  }

  /** A descent in all variables of a large problem may take long, so the others go first. */
  @Override
  public long entryWork() {
    return begun ? 0 : ENTRY_WORK * bench.size;
  }

  @Override
  public void run(long budget) {
    double[] start =
        begun
            ? bench.search().randomStart(bench.root, bench.best())
            : new double[bench.problem.variables()];
    Vectors.clampAll(start, bench.root.lower(), bench.root.upper());
    if (bench.best() == null && failures++ % 4 == 1) {
      // Integers that switch something on seldom stand in the way of a point.
      Arrays.setAll(
          start,
          j ->
              bench.problem.isInteger(j) && bench.root.isBounded(j)
                  ? bench.root.upper()[j]
                  : start[j]);
    }
    begun = true;
    bench.offer(bench.search().from(start));
  }
}
