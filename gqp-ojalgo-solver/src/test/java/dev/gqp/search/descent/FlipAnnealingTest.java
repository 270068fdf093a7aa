package dev.gqp.search.descent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FlipAnnealingTest {
  /** Random signs on a torus, with a planted setting that satisfies every link. */
  @Test
  void findsThePlantedCutOfAGridAndNeverLosesItsStart() {
    int side = 20;
    int n = side * side;
    SplittableRandom random = new SplittableRandom(1);
    double[] planted = random.ints(n, 0, 2).asDoubleStream().toArray();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j : new int[] {i - i % side + (i + 1) % side, (i + side) % n}) {
        double weight = planted[i] == planted[j] ? 1 : -1;
        cost[i] += weight;
        cost[j] += weight;
        hessian.add(i, j, -2 * weight);
        hessian.add(j, i, -2 * weight);
      }
    }
    boolean[] integer = new boolean[n];
    Arrays.fill(integer, true);
    Problem problem =
        Problem.ofLinearRows(
            hessian.build(n, n),
            cost,
            0,
            Row.matrixOf(List.of(), n),
            new double[n],
            DoubleStream.generate(() -> 1).limit(n).toArray(),
            integer);
    FlipAnnealing annealing = new FlipAnnealing(problem, random, Clocks.endless());
    double[] best = new double[n];
    for (int run = 0; run < 20; run++) {
      double[] next = annealing.run(best, 0.5, 100);
      assertTrue(problem.objective(next) <= problem.objective(best));
      best = next;
    }
    assertEquals(problem.objective(planted), problem.objective(best));
  }
}
