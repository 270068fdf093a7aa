package dev.gqp.search.heuristic;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.search.descent.Descent;
import dev.gqp.search.descent.LocalSearch;

/**
 * Seeks a first point without the objective's products, where those would make each step of a
 * descent dear.
 */
record RowsAlone(Workbench bench) implements Heuristic {
  @Override
  public boolean applies() {
    return bench.best() == null
        && !Descent.isCheap(bench.problem)
        && bench.problem.hessian().entries() > bench.size;
  }

  @Override
  public double patience() {
    return 4;
  }

  @Override
  public void run(long budget) {
    Problem problem = bench.problem;
    int n = problem.variables();
    Problem linear =
        problem.withObjective(new SparseMatrix.Builder().build(n, n), problem.cost(), 0);
    try (LocalSearch search =
        new LocalSearch(linear, bench.state.columns(), bench.random.nextLong(), bench.effort)) {
      double[] point = search.from(search.randomStart(bench.root, null)).point();
      if (point != null) {
        bench.state.incumbent().offer(point);
      }
    }
  }
}
