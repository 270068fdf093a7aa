package dev.gqp.search.heuristic;

import dev.gqp.core.control.Effort;
import dev.gqp.search.descent.Descent;
import dev.gqp.search.schedule.Worker;

/** A heuristic as a worker: what it has cost and yielded, and the work that one run may take. */
final class Account implements Worker {
  /** Its share beside the proof's once it has dried up, relative to its early one. */
  private static final double LATE_SHARE = 0.08;

  // The first budget, and its part for each entry of the problem. It doubles after each overrun.
  private static final long LEAST_BUDGET = 100_000_000;
  private static final long BUDGET_PER_ENTRY = 30_000;

  /** What a first run costs at the least, for each entry of a large problem. */
  private static final long LEAST_ENTRY = 1_000;

  /** This part of its own work decides whose turn it is when all are due at once. */
  private static final int TURN_PARTS = 16;

  final Heuristic heuristic;

  private final Workbench bench;
  private final Urgency urgency;
  private long spent;
  private long budget;
  private double fruitless;

  Account(Heuristic heuristic, Workbench bench, Urgency urgency) {
    this.heuristic = heuristic;
    this.bench = bench;
    this.urgency = urgency;
    budget = LEAST_BUDGET + Math.min(BUDGET_PER_ENTRY * bench.size, 10 * LEAST_BUDGET);
  }

  @Override
  public boolean hasTask() {
    return heuristic.applies()
        && bench.state.incumbent().ray() == null
        && bench.state.run().uses(heuristic.getClass());
  }

  @Override
  public long spent() {
    long own =
        spent == 0
            ? Math.max(
                heuristic.entryWork(),
                Descent.isCheap(bench.problem) ? 0 : LEAST_ENTRY * bench.size)
            : spent;
    // Long runs overdraw their accounts, so each also waits until all together are due.
    return Math.max(own, (long) (share() * urgency.commonClaim()) + own / TURN_PARTS);
  }

  /** The work of its runs. */
  long charged() {
    return spent;
  }

  /** Falls from 1 as its runs stay fruitless. */
  double promise() {
    return Math.max(LATE_SHARE, 1 / (1 + fruitless / heuristic.patience()));
  }

  @Override
  public double share() {
    return urgency.shareOf(promise(), heuristic.earlyShare());
  }

  void dryUp() {
    fruitless = heuristic.patience() / LATE_SHARE;
  }

  @Override
  public void work() {
    charge(() -> heuristic.run(budget));
  }

  void charge(Runnable task) {
    Effort effort = bench.effort;
    long before = effort.spent();
    double cutoff = bench.state.cutoff();
    if (bench.interrupted) {
      bench.renewSearch();
    }
    bench.interrupted = true;
    bench.interrupted = !effort.attempt(budget, task);
    budget *= bench.interrupted ? 2 : 1;
    effort.spend(1000 + bench.size);
    boolean gained = bench.state.incumbent().value() < cutoff;
    fruitless = gained ? 0 : fruitless + 1;
    spent += effort.spent() - before;
    urgency.review();
  }
}
