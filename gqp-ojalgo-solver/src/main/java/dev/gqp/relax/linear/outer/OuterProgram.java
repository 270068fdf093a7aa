package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.ReducedCostFixing;
import dev.gqp.relax.cut.CutPool.Aged;
import dev.gqp.relax.linear.cut.LinearCut;
import dev.gqp.relax.linear.cut.Separation;
import dev.gqp.relax.linear.cut.WithheldRows;
import dev.gqp.relax.linear.lifting.BinaryProducts;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The LP of a {@link Linearisation} on one region after another, for one thread. */
final class OuterProgram implements AutoCloseable {

  final Linearisation lifted;
  final RowSolver solver;
  final Separation separation;

  private final Problem problem;
  private final Effort effort;

  /** The rows of the region, without cuts. */
  private List<Row> loaded = List.of();

  private final List<Row> linear = new ArrayList<>();
  private final BitSet withheld;
  private final List<Row> ofBinaries;
  private final List<List<Row>> envelopes;
  private double[] lower;
  private double[] upper;
  private double @Nullable [] anchor;

  private List<Row> atAnchor = List.of();

  /** Errors of the LP are small beside this. */
  private double gap = 1;

  OuterProgram(Linearisation lifted, Implications implications, Effort effort) {
    this.lifted = lifted;
    this.effort = effort;
    problem = lifted.problem;
    boolean needsSession =
        !problem.hasIntegers()
            && !problem.hasQuadraticRows()
            && !LinearSolver.prefersDense(problem)
            && !IntStream.range(0, problem.variables()).allMatch(lifted.root::isBounded);
    solver =
        needsSession
            ? RowSolver.inSession(lifted.columns(), effort)
            : RowSolver.of(lifted.columns(), effort);

    IntStream.range(0, problem.rows()).forEach(i -> linear.add(Row.of(problem, i)));
    WithheldRows lazy = WithheldRows.of(lifted.root, linear, effort);
    withheld = lazy.withheld();
    ofBinaries = BinaryProducts.rowsOf(lifted, implications, effort);
    separation = new Separation(lifted, implications, () -> loaded, lazy, solver, effort);
    envelopes = new ArrayList<>(Collections.nCopies(lifted.products.size(), List.of()));
    lower = new double[lifted.columns()];
    Arrays.fill(lower, Double.NaN);
    upper = lower;
  }

  /** Sets the LP up for a region, with the tangents at the best point if there is one. */
  void fit(Region region, double @Nullable [] best, List<Aged<LinearCut>> inherited) {
    int n = problem.variables();
    double[] from = Arrays.copyOf(region.lower(), lifted.columns());
    double[] to = Arrays.copyOf(region.upper(), lifted.columns());
    lifted.encloseFormsAndRatios(from, to);
    List<Row> rows = new ArrayList<>(lifted.rows);
    for (int i = 0; i < linear.size(); i++) {
      Row row = linear.get(i);
      if (row.lower() != region.lower()[n + i] || row.upper() != region.upper()[n + i]) {
        linear.set(
            i,
            new Row(
                row.column(),
                row.value(),
                region.lower()[n + i],
                region.upper()[n + i],
                row.allowance()));
      }
      if (!withheld.get(i)) {
        rows.add(linear.get(i));
      }
    }
    rows.addAll(ofBinaries);
    for (int k = 0; k < envelopes.size(); k++) {
      Product product = lifted.products.get(k);
      int i = product.first();
      int j = product.second();
      product.enclose(from, to);
      if (from[i] != lower[i] || to[i] != upper[i] || from[j] != lower[j] || to[j] != upper[j]) {
        envelopes.set(k, product.envelope(from, to));
      }
      rows.addAll(envelopes.get(k));
    }
    if (best != null && !Arrays.equals(best, anchor)) {
      anchor = best;
      atAnchor =
          separation.tangentsAt(lifted.lifted(best), lifted.widest(false), lifted.widest(true));
    }
    loaded = rows;
    lower = from;
    upper = to;
    effort.spend(60L * envelopes.size() + 10L * rows.size());
    separation.cuts.replace(inherited);
    load();
  }

  /** The basis stays. */
  private void load() {
    solver.load(loaded, lower, upper);
    atAnchor.forEach(solver::add);
    for (int k = 0; k < separation.cuts.size(); k++) {
      solver.add(separation.cuts.get(k).row());
    }
  }

  /** Solves the LP, or as much of it as shows that f reaches the cutoff. */
  Certificate minimise(double cutoff) {
    return solver.minimise(lifted.cost, levelOf(cutoff), gap);
  }

  /** See {@link RowSolver#advance}. */
  Certificate advance(double cutoff, int steps) {
    return solver.advance(lifted.cost, levelOf(cutoff), gap, steps);
  }

  double gap() {
    return gap;
  }

  /** Sets the accuracy of the next solves by the gap that a bound leaves, and returns that. */
  double measureGap(double bound, double cutoff) {
    gap =
        Double.isFinite(bound)
            ? Vectors.clamp(cutoff - bound, Tolerances.GAP_FLOOR, 1 + Math.abs(bound))
            : 1;
    return gap;
  }

  /** Sets that accuracy without a bound. */
  void assumeGap(double assumed) {
    gap = assumed;
  }

  private double levelOf(double cutoff) {
    return Math.nextUp(cutoff - lifted.constant() + 4 * Math.ulp(lifted.constant()));
  }

  /** The bound on f that a minimum proves. */
  double boundOf(Certificate minimum) {
    return minimum.bound() + lifted.constant() - Math.ulp(lifted.constant());
  }

  double noiseOf(Certificate minimum) {
    return minimum.noise() + 2 * Math.ulp(lifted.constant());
  }

  /** Cuts off the parts of the ranges that a minimum's reduced costs lift above the ceiling. */
  void fixByReducedCosts(Region region, Certificate minimum, double ceiling) {
    double room = ceiling - boundOf(minimum) + noiseOf(minimum);
    for (int j = 0; j < problem.variables() && Double.isFinite(room); j++) {
      ReducedCostFixing.apply(region, j, minimum.reduced()[j], 0, room);
    }
  }

  /** Narrows each variable to what the costs of the others leave it below the ceiling. */
  void limitByCost(Region region, double ceiling) {
    Activity least =
        Activity.least(Row.matrixOf(List.of(lifted.objective), lower.length), 0, 1, lower, upper);
    double room =
        ceiling
            - lifted.constant()
            - least.safeValue()
            + Tolerances.ROUNDING * (Math.abs(ceiling) + Math.abs(lifted.constant()));
    for (int j = 0; j < problem.variables() && Double.isFinite(room); j++) {
      ReducedCostFixing.apply(region, j, lifted.cost[j], 0, room);
    }
  }

  /** Whether a variable with a cost has an infinite range. */
  boolean hasOpenCost() {
    return IntStream.range(0, problem.variables())
        .anyMatch(j -> lifted.cost[j] != 0 && Double.isInfinite(upper[j] - lower[j]));
  }

  /** See {@link Separation#separate}. */
  boolean separate(double[] x, Separation.Role last) {
    return separation.separate(x, lower, upper, last);
  }

  /** The same after recalling those of some earlier cuts that x breaks. */
  boolean strengthen(double[] x, List<Aged<LinearCut>> earlier, Separation.Role last) {
    boolean recalled = separation.recall(earlier, x);
    return separate(x, last) || recalled;
  }

  /** A start for a descent, from a point of the LP. */
  double[] guessFrom(double[] x) {
    return separation.edges.hasCycles() && !problem.hasQuadraticRows()
        ? separation.edges.rounded(x, lower, upper)
        : Arrays.copyOf(x, problem.variables());
  }

  /** Adds the first cuts of the convex terms. */
  void seed() {
    separation.seed(lower, upper);
  }

  /** Keeps the LP small between rounds. */
  void dropIdleCuts() {
    int before = separation.cuts.size();
    if (separation.cuts.dropIdle().length < before) {
      load();
    }
  }

  @Override
  public void close() {
    solver.close();
  }
}
