package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.tree.Auditor;
import dev.gqp.search.tree.SearchState;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Feeds the incumbent from one thread's local search, within a share of that thread's work. */
public final class Heuristics implements AutoCloseable {
  /** A heuristic's share of the work while it finds better points, and once it has dried up. */
  private static final double EARLY_SHARE = 0.125;

  private static final double LATE_SHARE = 0.01;

  // While the relative gap stays this wide after this much work, a better point is the likelier
  // gain, and improving the best one keeps this share.
  private static final double HOPELESS_GAP = 0.5;
  private static final long HOPELESS_WORK = 700_000_000;
  private static final double HOPELESS_SHARE = 0.25;

  // The same with quadratic rows, where points are harder to come by.
  private static final double CURVED_HOPELESS_GAP = 0.1;
  private static final long CURVED_HOPELESS_WORK = 300_000_000;

  /** After this much work with a point, a search's heuristics are taken to have dried up. */
  private static final long MATURE_WORK = 500_000_000;

  /** What a heuristic has cost and yielded. */
  private static final class Account {
    final Heuristic heuristic;
    final double patience;
    long spent;
    int fruitless;

    Account(Heuristic heuristic) {
      this.heuristic = heuristic;
      patience = heuristic.patience();
    }

    double share() {
      return Math.max(LATE_SHARE, EARLY_SHARE / (1 + fruitless / patience));
    }
  }

  private final SearchState state;
  private final Effort effort;
  private final LocalSearch search;
  private final List<Account> accounts;

  /** Descents from suggested points are charged to the random ones, and may take as much again. */
  private final Account descents;

  private final boolean cheap;
  private final boolean off;
  private final Backoff mendingDue = new Backoff(100);

  public Heuristics(SearchState state, long seed, Effort effort) {
    this.state = state;
    this.effort = effort;
    off = state.run().supervisor() instanceof Auditor;
    cheap = !off && LinearSolver.prefersDense(state.problem());
    search = new LocalSearch(state.problem(), state.columns(), seed, effort);
    accounts =
        Stream.of(
                new RandomRestarts(state, search),
                new Reheating(state, search),
                new Neighbourhoods(state, seed, effort))
            .map(Account::new)
            .toList();
    descents = accounts.get(0);
  }

  /** For a thread that joins a search, or resumes one: it need not repeat the early effort. */
  public void joinAfter(long work) {
    if (work > MATURE_WORK && state.incumbent().point() != null) {
      accounts.forEach(
          account -> account.fruitless = (int) (account.patience * EARLY_SHARE / LATE_SHARE));
    }
  }

  /** Descends from a relaxation's point if it beats the incumbent, or if there is work to spare. */
  public void suggest(double[] point) {
    Problem problem = state.problem();
    Incumbent incumbent = state.incumbent();
    double value = problem.objective(point);
    if (value < state.cutoff() && Checks.feasiblePoint(problem, point) != null) {
      if (cheap) {
        descend(point);
      }
      // A gain that is owed to the margins of the ranges, or to the rows' tolerance, is no real
      // point's.
      double margin = cheap ? Tolerances.CANCELLATION * (1 + problem.objectiveTerms(point)) : 0;
      if (value < incumbent.value() - margin
          && (!cheap || incumbent.point() == null || Checks.isAccurate(problem, point))) {
        incumbent.offer(point);
      }
    }
    if (problem.hasQuadraticRows()
        && value < state.cutoff()
        && Checks.isNearlyFeasible(problem, point)
        && mendingDue.isDue()) {
      descend(point);
      mendingDue.record(value >= state.cutoff());
      return;
    }
    // A session's point is often too rough to pass, and descent makes it accurate.
    if ((cheap || value < state.cutoff() || problem.hasIntegers())
        && descents.spent < 2 * descents.share() * effort.spent()) {
      descend(point);
    }
  }

  /** Runs each heuristic that applies until it has had its share. */
  public void restart() {
    restartBefore(0);
  }

  /** The same ahead of a long computation, whose work is to count already. */
  public void restartBefore(long work) {
    double least = 0;
    boolean curved = state.problem().hasQuadraticRows();
    if (curved
        ? effort.spent() > CURVED_HOPELESS_WORK
        : state.problem().hasIntegers() && effort.spent() > HOPELESS_WORK) {
      double gap = state.cutoff() - state.bound().getAsDouble();
      least =
          gap
                      > (curved ? CURVED_HOPELESS_GAP : HOPELESS_GAP)
                          * Math.abs(state.cutoff() + state.target().rest())
                  || (curved && Double.isInfinite(gap))
              ? HOPELESS_SHARE
              : 0;
    }
    boolean restartsMatter =
        curved && (!state.problem().hasIntegers() || state.incumbent().point() == null);
    for (boolean ran = !off; ran && state.incumbent().ray() == null; ) {
      ran = false;
      for (Account account : accounts) {
        double share =
            Math.max(account == descents && !restartsMatter ? 0 : least, account.share());
        if (account.spent < share * (effort.spent() + work)
            && account.heuristic.applies()
            && state.run().uses(account.heuristic.getClass())) {
          charge(account, account.heuristic::run);
          ran = true;
        }
      }
    }
  }

  public long spent() {
    long spent = 0;
    for (Account account : accounts) {
      spent += account.spent;
    }
    return spent;
  }

  public void descend(double[] start) {
    if (!off) {
      charge(descents, () -> search.from(start));
    }
  }

  private void charge(Account account, Supplier<Solution> run) {
    Incumbent incumbent = state.incumbent();
    long before = effort.spent();
    double cutoff = state.cutoff();
    Solution found = run.get();
    if (found.ray() != null) {
      incumbent.offerRay(found.point(), found.ray());
    } else if (found.point() != null) {
      incumbent.offer(found.point());
    }
    effort.spend(1000L + state.problem().hessian().entries() + state.problem().matrix().entries());
    account.fruitless = incumbent.value() < cutoff ? 0 : account.fruitless + 1;
    account.spent += effort.spent() - before;
  }

  @Override
  public void close() {
    search.close();
  }
}
