package dev.gqp.search.heuristic;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.incumbent.Pool;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills a pool by local search around its points, since a quick proof meets only a few. */
public final class Alternatives {
  private static final long WORK_PER_POINT = 20_000_000;
  private static final int RESTARTS_PER_POINT = 10;

  private final Pool pool;
  private final Problem problem;
  private final SparseMatrix columns;
  private final Effort effort;

  public Alternatives(Pool pool, Problem problem, Effort caller) {
    this.pool = pool;
    this.problem = problem;
    columns = problem.matrix().transpose();
    effort = caller.limitedTo(WORK_PER_POINT * pool.size());
  }

  /** Looks around each point, the best first, until the pool stays as it is. */
  public void fill() {
    Region ranges = new Region(problem);
    Set<Pool.Entry> tried = new HashSet<>();
    try (LocalSearch local = new LocalSearch(problem, columns, 0, effort)) {
      while (true) {
        Pool.Entry next = pool.entries().stream().filter(tried::add).findFirst().orElse(null);
        if (next == null) {
          return;
        }
        for (int k = 0; k < RESTARTS_PER_POINT; k++) {
          pool.offer(local.from(local.randomStart(ranges, next.point())).point());
        }
        for (int j = 0; j < problem.variables(); j++) {
          stepAndSwap(next.point(), j, 1, local);
          stepAndSwap(next.point(), j, -1, local);
        }
      }
    } catch (Stopped stopped) {
      // The pool keeps what it has.
    }
  }

  /** Moves an integer by one: alone, and against each integer that shares a row with it. */
  private void stepAndSwap(double[] point, int j, int step, LocalSearch local) {
    double[] moved = moved(point, j, step);
    if (moved != null) {
      offer(moved, local);
      BitSet partners = new BitSet();
      columns.forEachColumn(j, row -> problem.matrix().forEachColumn(row, partners::set));
      partners.stream().filter(k -> k > j).forEach(k -> offer(moved(moved, k, -step), local));
    }
  }

  private double @Nullable [] moved(double[] point, int j, int step) {
    double value = point[j] + step;
    if (!problem.isInteger(j) || value < problem.lower()[j] || value > problem.upper()[j]) {
      return null;
    }
    double[] moved = point.clone();
    moved[j] = value;
    return moved;
  }

  private void offer(double @Nullable [] point, LocalSearch local) {
    if (point != null) {
      effort.spend(1000L + problem.hessian().entries() + problem.matrix().entries());
      pool.offer(problem.hasContinuous() ? local.complete(point).point() : point);
    }
  }
}
