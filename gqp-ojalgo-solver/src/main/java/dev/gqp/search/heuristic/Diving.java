package dev.gqp.search.heuristic;

/** Dives from local minima of the relaxation. */
record Diving(Workbench bench) implements Heuristic {
  private static final long ENTRY_WORK = 5_000_000;
  private static final long ENTRY_WORK_PER_ENTRY = 2_000;

  @Override
  public boolean applies() {
    return bench.problem.rows() > 0 || bench.problem.hasQuadraticRows();
  }

  @Override
  public double patience() {
    return 3;
  }

  @Override
  public long entryWork() {
    return ENTRY_WORK + ENTRY_WORK_PER_ENTRY * bench.size;
  }

  @Override
  public void run(long budget) {
    double[] relaxed = bench.relaxation(bench.random.nextInt(3) == 0);
    double[] found = bench.search().dive(bench.root, relaxed);
    if (found != null) {
      bench.complete(found);
    }
  }
}
