package dev.gqp.node.propagate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Helpers;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RangeTighteningTest {
  private static final int N = 100;

  /** With |x₀| ≤ w₀ and |xⱼ − xⱼ₋₁| ≤ wⱼ, the range of xⱼ is ±(w₀ + … + wⱼ). */
  @Test
  void threadsThatShareTheLpsFindEveryRange() {
    double[] steps = new SplittableRandom(1).doubles(N, 1, 2).toArray();
    Region root = new Region(chain(steps));
    Thread caller = Thread.currentThread();
    AtomicBoolean helped = new AtomicBoolean();
    Effort effort =
        new Effort(
            new Run(
                (faces, hasPoint) -> {
                  helped.compareAndSet(false, !Thread.currentThread().equals(caller));
                  return false;
                },
                new LpSessions()),
            () -> false);
    // Once the LPs are under way, the caller waits for a helper to join in.
    effort.interleave(
        () -> {
          while (root.edits() > 0 && !helped.get()) {
            Thread.onSpinWait();
          }
        });
    Helpers helpers = new Helpers(2, effort);
    try (helpers) {
      RangeTightening.ofRoot(root, effort);
    }
    assertTrue(helpers.work() > 0);
    double reach = 0;
    for (int j = 0; j < N; j++) {
      reach += steps[j];
      assertEquals(-reach, root.lower()[j], 1e-6);
      assertEquals(reach, root.upper()[j], 1e-6);
    }
  }

  private static Problem chain(double[] steps) {
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    double[] upper = new double[2 * N];
    for (int j = 0; j < N; j++) {
      hessian.add(j, j, -1);
      matrix.add(j, j, 1);
      if (j > 0) {
        matrix.add(j, j - 1, -1);
      }
      upper[j] = Double.POSITIVE_INFINITY;
      upper[N + j] = steps[j];
    }
    double[] lower = Arrays.stream(upper).map(end -> -end).toArray();
    return Problem.ofLinearRows(
        hessian.build(N, N), new double[N], 0, matrix.build(N, N), lower, upper, new boolean[N]);
  }
}
