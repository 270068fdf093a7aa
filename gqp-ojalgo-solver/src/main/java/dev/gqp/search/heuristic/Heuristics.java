package dev.gqp.search.heuristic;

import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.search.descent.Descent;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.schedule.Worker;
import dev.gqp.search.tree.Auditor;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;

/** The one list of heuristics, for one thread. They work on a clock of their own. */
public final class Heuristics implements AutoCloseable {
  /** After this much work with a point, a search's heuristics are taken to have dried up. */
  private static final long MATURE_WORK = 500_000_000;

  /** Rounding the points of relaxations may always take this share of the proof's work. */
  private static final double ROUNDING_SHARE = 0.08;

  private final SearchState state;
  private final Effort proof;
  private final Workbench bench;
  private final List<Account> accounts = new ArrayList<>();
  private final Urgency urgency;

  /** Descents from suggested points are charged to the random ones, and may take as much again. */
  private final Account descents;

  private final boolean cheap;
  private final boolean off;
  private long roundingWork;
  private final Backoff mendingDue = new Backoff(100);

  /** Takes the clock of the thread's proof. */
  public Heuristics(SearchState state, long seed, Effort proof) {
    this.state = state;
    this.proof = proof;
    off = state.run().supervisor() instanceof Auditor;
    cheap = !off && Descent.isCheap(state.problem());
    bench = new Workbench(state, seed, proof.aside());
    urgency = new Urgency(state, proof, accounts);
    List<Heuristic> all = new ArrayList<>(List.of(new RandomRestarts(bench), new RowsAlone(bench)));
    if (state.problem().hasIntegers()) {
      all.addAll(
          List.of(
              new Reheating(bench),
              new Exchanges(bench),
              new Diving(bench),
              new FeasibilityPump(bench),
              new LargeNeighbourhoodSearch(bench)));
      all.addAll(MilpSearch.all(bench));
    } else {
      all.add(new Alternation(bench));
    }
    all.forEach(heuristic -> accounts.add(new Account(heuristic, bench, urgency)));
    descents = accounts.get(0);
  }

  public List<Worker> workers() {
    return off ? List.of() : List.copyOf(accounts);
  }

  /** To be called before their shares are compared. */
  public void review() {
    urgency.review();
  }

  /** Holds them back while a step of the proof is about to give the best point. */
  public void bePatient(boolean patient) {
    urgency.patient = patient;
  }

  /** Takes a root that some step has narrowed. */
  public void narrowTo(Region root) {
    bench.root = root;
  }

  /** For a thread that joins a search, or resumes one: it need not repeat the early effort. */
  public void joinAfter(long work) {
    if (work > MATURE_WORK && state.incumbent().point() != null) {
      accounts.forEach(Account::dryUp);
    }
  }

  /** Descends from a relaxation's point if it beats the incumbent, or if there is work to spare. */
  public void suggest(double[] point) {
    Problem problem = state.problem();
    Incumbent incumbent = state.incumbent();
    bench.suggested = point;
    double value = problem.objective(point);
    double[] feasible =
        value < state.cutoff() || problem.hasIntegers()
            ? Checks.feasiblePoint(problem, point)
            : null;
    // Beside a large cost, even the rounding of an integer that is all but whole changes the value.
    value = feasible == null ? value : problem.objective(feasible);
    if (feasible != null && value < state.cutoff()) {
      if (cheap) {
        descend(point);
      }
      // A gain that is owed to the margins of the ranges, or to the rows' tolerance, is no real
      // point's.
      double margin = cheap ? Tolerances.CANCELLATION * (1 + problem.objectiveTerms(point)) : 0;
      if (value < incumbent.value() - margin
          && (!cheap || incumbent.point() == null || Checks.isAccurate(problem, feasible))) {
        incumbent.offer(feasible);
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
        && (descents.charged() < 2 * descents.share() * proof.spent()
            || (problem.hasIntegers() && roundingWork < ROUNDING_SHARE * proof.spent()))) {
      long before = descents.charged();
      descend(point);
      roundingWork += descents.charged() - before;
    }
  }

  public void descend(double[] start) {
    if (!off) {
      descents.charge(() -> bench.offer(bench.search().from(start)));
    }
  }

  @Override
  public void close() {
    bench.close();
  }
}
