package dev.gqp.relax.linear.lifted;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.ReducedCostFixing;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.ConvexBound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds f by the LP of {@link Edges} and {@link Envelopes}, with cuts, in a warm session. Only the
 * products are lifted, so this is the bound for large sparse problems.
 */
public final class LiftedLpBound implements Bound {
  // Loading the native code takes up to a second, so beside a dense bound it starts late, unless
  // there are integers for its cuts, or f is separate products, whose envelopes it has exactly.
  private static final long EARLY_ENTRY = 100_000_000L;
  private static final long LATE_ENTRY = 10_000_000_000L;

  /**
   * The work of a root's rounds of cuts, for each row and each pair of products with a variable.
   */
  private static final long ROOT_WORK = 20_000;

  /** Entries of Q for each variable, up to which it joins a dense bound at all. */
  private static final long SPARSE = 12;

  private static final int MAX_CONTINUOUS_ROUNDS = 4;

  /** Rounds go on while this many together close a share of the gap. */
  private static final int WINDOW = 3;

  private static final double LEAST_PROGRESS_AT_ROOT = 0.02;
  private static final double LEAST_PROGRESS = 0.15;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return root.problem().hessian().entries() <= 2 * Limits.LIFTED_PRODUCTS;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Problem problem = root.problem();
          long n = problem.variables();
          long entries = problem.hessian().entries();
          boolean suitsSemidefinite =
              !problem.hasContinuous() && n <= Limits.SEMIDEFINITE && entries > SPARSE * n;
          if (ConvexBound.prefersSession(root) && !suitsSemidefinite) {
            return problem.hasIntegers() ? ROOT_WORK * (entries * entries / n + problem.rows()) : 0;
          } else if (entries > SPARSE * n || !root.boundsQuadraticVariables()) {
            return NEVER;
          }
          SparseMatrix q = problem.hessian();
          boolean pairs =
              IntStream.range(0, q.rows()).allMatch(j -> q.entries(j) <= 1 && q.get(j, j) == 0);
          return problem.hasIntegers() || pairs ? EARLY_ENTRY : LATE_ENTRY;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new LiftedLpBound(root, effort);
        }
      };

  /** The bounds of a root's rounds so far. It pauses after each, so that other trees get a turn. */
  private record Rounds(List<Double> history) implements WarmStart {
    @Override
    public long bytes() {
      return 0;
    }
  }

  /** What a solved node leaves its children, whose cuts and basis are in the session. */
  private static final WarmStart BELOW_ROOT = () -> 0;

  /** Asks for one solve, without cuts. */
  private static final WarmStart PROBE = () -> 0;

  private final Problem problem;
  private final Effort effort;
  private final int[] rows;
  private final Edges edges;
  private final Envelopes envelopes;
  private final List<CutFamily> families;
  private final Cuts cuts = new Cuts();
  private final SessionSolver solver;
  private double[] reduced = {};

  private LiftedLpBound(Region root, Effort effort) {
    this.effort = effort;
    problem = root.problem();
    WithheldRows withheld = new WithheldRows(root, effort);
    rows = withheld.kept;
    edges = new Edges(root, rows);
    envelopes = new Envelopes(edges.linearised);
    families =
        Stream.of(withheld, new OddCycles(edges, effort))
            .filter(family -> family.applies() && effort.run().uses(family.getClass()))
            .toList();
    solver = new SessionSolver(envelopes.matrix(), effort);
  }

  /** Among edges a split is worth little until new cycles have been added. */
  @Override
  public boolean canProbe() {
    return edges.count() == 0;
  }

  @Override
  public double probe(Region child, @Nullable WarmStart warm, NodeCallback callback) {
    return relax(child, PROBE, callback).bound();
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    if (!region.boundsQuadraticVariables()) {
      return Relaxation.none();
    }
    double[] best = callback.best();
    if (warm == null && best != null) {
      envelopes.centreSecants(best);
    }
    envelopes.fit(region, edges.limits(region, rows, false), edges.limits(region, rows, true));
    boolean isRoot = warm == null || warm instanceof Rounds;
    double leastProgress = isRoot ? LEAST_PROGRESS_AT_ROOT : LEAST_PROGRESS;
    List<Double> history =
        new ArrayList<>(warm instanceof Rounds rounds ? rounds.history : List.of());
    while (true) {
      Relaxation solved = solve();
      if (!(solved instanceof Relaxation.Minimum minimum)) {
        return solved;
      }
      double[] lifted = minimum.point();
      callback.proved(minimum.bound());
      if (edges.count() > 0 && minimum.bound() < callback.cutoff()) {
        callback.suggest(edges.rounded(lifted));
      }
      cuts.observe(lifted);
      history.add(minimum.bound());
      if (warm == PROBE
          || isStalled(history, callback.cutoff(), leastProgress)
          || !strengthen(region, lifted)) {
        return finish(region, minimum, callback);
      }
      if (isRoot && !families.isEmpty()) {
        return new Relaxation.Unfinished(minimum.bound(), new Rounds(history));
      }
    }
  }

  /** Solves the LP as it stands. A minimum has all its columns, and sets the reduced costs. */
  private Relaxation solve() {
    SparseMatrix matrix = cuts.below(envelopes.matrix());
    double[] cost = envelopes.cost();
    double[] lower = cuts.after(envelopes.lower(), false);
    double[] upper = cuts.after(envelopes.upper(), true);
    solver.setMatrix(matrix);
    Solution solution = solver.minimise(cost, lower, upper);
    double[] lifted = solution.point();
    if (lifted == null) {
      return solution.empty() ? Relaxation.empty() : Relaxation.none();
    }
    int n = problem.variables();
    if (solution.ray() != null) {
      return new Relaxation.Unbounded(
          Arrays.copyOf(lifted, n), Arrays.copyOf(solution.ray(), n), null);
    }
    DualBound dual =
        DualBound.of(
            matrix, Objective.linear(cost), lifted, solution.multipliers(), lower, upper, effort);
    reduced = dual.reduced();
    double terms = termsAt(lifted);
    double bound =
        edges.linearised.constant()
            + Vectors.dot(cost, lifted, lifted.length)
            + dual.safeDrop()
            - Tolerances.ROUNDING * terms;
    return Double.isFinite(bound)
        ? new Relaxation.Minimum(bound, Tolerances.BOUND_NOISE * (terms + dual.terms()), lifted)
        : Relaxation.none();
  }

  /** Fixes by the reduced costs, and takes the LP's minimum back to the problem's variables. */
  private Relaxation finish(Region region, Relaxation.Minimum minimum, NodeCallback callback) {
    int n = problem.variables();
    for (int j = 0; j < n && minimum.bound() < callback.cutoff(); j++) {
      if (problem.isQuadratic(j) || problem.isInteger(j)) {
        ReducedCostFixing.apply(region, j, reduced[j], 0, callback.ceiling() - minimum.bound());
      }
    }
    double[] errors = new double[n];
    envelopes.addErrors(minimum.point(), errors);
    edges.addErrors(minimum.point(), errors);
    return new Relaxation.Relaxed(
        minimum.bound(), minimum.noise(), Arrays.copyOf(minimum.point(), n), errors, BELOW_ROOT);
  }

  /** The size that the rounding of the objective, and of its linearised costs, is relative to. */
  private double termsAt(double[] lifted) {
    double terms = Math.abs(edges.linearised.constant());
    for (int j = 0; j < lifted.length; j++) {
      terms += Math.abs(envelopes.cost()[j] * lifted[j]);
    }
    return terms + edges.terms;
  }

  private boolean isStalled(List<Double> history, double cutoff, double leastProgress) {
    int last = history.size() - 1;
    double gap = cutoff - history.get(last);
    if (gap <= 0 || (!problem.hasIntegers() && families.isEmpty())) {
      return gap <= 0 || history.size() == MAX_CONTINUOUS_ROUNDS;
    }
    double scale = Double.isFinite(gap) ? gap : history.get(last) - history.get(0);
    return last >= WINDOW
        && !(history.get(last) - history.get(last - WINDOW) > leastProgress * scale);
  }

  /** Returns whether the LP has changed. */
  private boolean strengthen(Region region, double[] lifted) {
    List<Row> found =
        families.stream().flatMap(family -> family.separate(lifted).stream()).toList();
    cuts.addAll(found);
    return envelopes.moveTangents(region, lifted) || !found.isEmpty();
  }

  @Override
  public void close() {
    solver.close();
  }
}
