package dev.gqp.convex.session;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ortools.Highs;
import dev.gqp.ortools.Natives;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks HiGHS for a point of a linear problem with integers, within a budget of work. */
public final class MilpSolver {
  // The work of a call and of each poll, for each entry and line; that of a simplex iteration.
  private static final long CALL_WORK = 10_000_000;
  private static final long SETUP_WORK = 3_000;
  private static final long POLL_WORK = 10;
  private static final long ITERATION_WORK = 30_000;
  private static final long ITERATION_WORK_PER_ROW = 25;

  private final long size;
  private final long perIteration;
  private final Effort effort;
  private long iterations;

  private MilpSolver(Problem problem, Effort effort) {
    this.effort = effort;
    size = problem.size();
    perIteration = perIteration(problem.rows());
  }

  private static long perIteration(long rows) {
    return ITERATION_WORK + ITERATION_WORK_PER_ROW * rows;
  }

  /** About that of a first LP with so many rows, which no budget can cut short. */
  public static long rootWork(long rows) {
    return rows / 2 * perIteration(rows);
  }

  /** Waits for the natives, unless the solve stops first. */
  public static boolean isAvailable(Effort effort) {
    Natives.await(effort::shouldStop);
    effort.poll();
    return Natives.failure().isEmpty() && Highs.isAvailable();
  }

  /**
   * Its point has still to be checked.
   *
   * @param points the number of improvements after which it stops
   * @param work beyond the least
   */
  public static Highs.Answer solve(
      Problem problem,
      double @Nullable [] start,
      double gap,
      int points,
      int seed,
      long work,
      Effort effort) {
    MilpSolver solver = new MilpSolver(problem, effort);
    SparseMatrix matrix = problem.matrix();
    int[] integer =
        IntStream.range(0, problem.variables()).map(j -> problem.isInteger(j) ? 1 : 0).toArray();
    effort.spend(CALL_WORK + SETUP_WORK * solver.size);
    long until = effort.spent() + work;
    return Highs.solve(
        new Highs.Model(
            problem.cost(),
            problem.lower(),
            problem.upper(),
            integer,
            matrix.start(),
            matrix.column(),
            matrix.value()),
        start,
        seed,
        new Highs.Limits(
            gap,
            points,
            done -> solver.isSpent(done, until),
            effort.run().supervisor().secondsLeft()));
  }

  private boolean isSpent(long done, long until) {
    effort.note(POLL_WORK * size + perIteration * Math.max(0, done - iterations));
    iterations = Math.max(iterations, done);
    return effort.spent() > until || effort.shouldStop();
  }
}
