package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The LP of a {@link Linearisation} on one region after another, for one thread. */
final class OuterProgram implements AutoCloseable {

  final Linearisation lifted;
  final RowSolver solver;

  private final Problem problem;
  private final Effort effort;
  private final Tangents tangents;
  private final RowProducts products;
  private final List<Row> cuts = new ArrayList<>();
  private final List<Row> linear = new ArrayList<>();
  private final List<List<Row>> envelopes;
  private double[] lower;
  private double[] upper;
  private double @Nullable [] anchor;

  private List<Row> atAnchor = List.of();

  OuterProgram(Linearisation lifted, Effort effort) {
    this.lifted = lifted;
    this.effort = effort;
    problem = lifted.problem;
    solver = RowSolver.of(lifted.columns(), effort);
    tangents = new Tangents(lifted);
    products = new RowProducts(lifted, effort);
    IntStream.range(0, problem.rows()).forEach(i -> linear.add(Row.of(problem, i)));
    envelopes = new ArrayList<>(Collections.nCopies(lifted.products.size(), List.of()));
    lower = new double[lifted.columns()];
    Arrays.fill(lower, Double.NaN);
    upper = lower;
  }

  /** Sets the LP up for a region, with the tangents at the best point if there is one. */
  void fit(Region region, double @Nullable [] best, List<Row> inherited) {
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
      rows.add(linear.get(i));
    }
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
      atAnchor = tangents.at(lifted.lifted(best));
    }
    rows.addAll(atAnchor);
    rows.addAll(inherited);
    cuts.clear();
    cuts.addAll(inherited);
    lower = from;
    upper = to;
    solver.load(rows, lower, upper);
    effort.spend(100L * envelopes.size() + 10L * rows.size());
  }

  /** Solves the LP, or as much of it as shows that f reaches the cutoff. */
  Certificate minimise(double cutoff, double gap) {
    double constant = lifted.constant();
    return solver.minimise(
        lifted.cost, Math.nextUp(cutoff - constant + 4 * Math.ulp(constant)), gap);
  }

  /** The bound on f that a minimum proves. */
  double boundOf(Certificate minimum) {
    return minimum.bound() + lifted.constant() - Math.ulp(lifted.constant());
  }

  double noiseOf(Certificate minimum) {
    return minimum.noise() + 2 * Math.ulp(lifted.constant());
  }

  /** As many as there are columns. */
  List<Row> latestCuts() {
    return List.copyOf(cuts.subList(Math.max(0, cuts.size() - lifted.columns()), cuts.size()));
  }

  /**
   * Adds the cuts that x breaks by far more than a feasible point may, and tells whether there were
   * any.
   */
  boolean separate(double[] x, boolean withProducts) {
    List<Row> found = new ArrayList<>();
    Consumer<Row> offer =
        cut -> {
          double largest = Vectors.largestMagnitude(cut.value(), cut.value().length);
          if (cut.violation(x)
              > Tolerances.OUTER_VIOLATION * (cut.terms(x) + Tolerances.SMALL * largest)
                  + cut.allowance() / Tolerances.SMALL) {
            found.add(cut);
          }
        };
    tangents.separate(x, lower, upper, offer);
    if (withProducts) {
      products.separate(x, lower, upper, offer);
    }
    found.forEach(solver::add);
    cuts.addAll(found);
    effort.spend(50L * lifted.columns() + 200L * found.size());
    return !found.isEmpty();
  }

  @Override
  public void close() {
    solver.close();
  }
}
