package dev.gqp.search.heuristic;

import dev.gqp.core.problem.Problem;
import java.util.Objects;

/** Searches a {@link Neighbourhood} of the best point with all the solver's own means. */
final class LargeNeighbourhoodSearch implements Heuristic {
  /** The work of one search, and what it gets on top for each entry of the problem. */
  private static final long WORK = 30_000_000;

  private static final long WORK_PER_ENTRY = 2_000;

  private static final int FIRST_SIZE = 30;

  private final Workbench bench;
  private final Neighbourhood neighbourhood;

  LargeNeighbourhoodSearch(Workbench bench) {
    this.bench = bench;
    neighbourhood = new Neighbourhood(bench, FIRST_SIZE);
  }

  @Override
  public boolean applies() {
    return neighbourhood.exists()
        && (bench.problem.rows() > 0 || bench.problem.hasQuadraticRows())
        && bench.best() != null;
  }

  @Override
  public double patience() {
    return 2;
  }

  @Override
  public double earlyShare() {
    return 0.125;
  }

  @Override
  public long entryWork() {
    return WORK;
  }

  @Override
  public void run(long budget) {
    double[] best = Objects.requireNonNull(bench.best());
    Problem switched = bench.problem.switchedAs(best);
    double[] lower = switched.lower().clone();
    double[] upper = switched.upper().clone();
    neighbourhood.fixAround(best, lower, upper);
    long work = WORK + (bench.problem.hasContinuous() ? WORK_PER_ENTRY * bench.size : 0);
    long before = bench.effort.spent();
    double[] found =
        bench
            .state
            .subsolver()
            .improve(switched.withLimits(lower, upper), best, work, bench.effort);
    neighbourhood.adapt(bench.effort.spent() - before < work);
    bench.state.incumbent().offer(found);
  }
}
