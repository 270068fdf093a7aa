package dev.gqp.pruning;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.generator.Trait;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Program;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A seeded small problem with a finite minimum, and the oracle's word on any part of it. */
record Case(
    String name,
    ExactProblem exact,
    Problem problem,
    Truth truth,
    SplittableRandom random,
    Effort effort) {
  /** The error allowed in a value or a coordinate; the data are small numbers. */
  static final double CLOSE = 1e-9;

  /** Runs a check on every case of the traits that has an optimum. */
  static void forEach(List<Trait> traits, int seeds, Consumer<Case> check) {
    for (Trait trait : traits) {
      for (int seed = 0; seed < seeds; seed++) {
        Program program = trait.small(seed);
        Translation model = Translation.of(program.toModel(), program.sense());
        Problem problem = model.problem();
        Truth truth = solve(problem);
        if (truth.verdict() == Truth.Verdict.OPTIMAL) {
          Effort effort =
              new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);
          check.accept(
              new Case(
                  trait + " " + seed,
                  model.exact(),
                  problem,
                  truth,
                  new SplittableRandom(seed),
                  effort));
        }
      }
    }
  }

  /** The oracle's answer, on the exact decimals of the problem's data. */
  static Truth solve(Problem problem) {
    int n = problem.variables();
    List<Program.Column> columns = new ArrayList<>();
    List<Program.Product> products = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      columns.add(
          new Program.Column(
              range(problem, j), BigDecimal.valueOf(problem.cost()[j]), problem.isInteger(j)));
      for (Program.Entry entry : entries(problem.hessian(), j)) {
        products.add(
            new Program.Product(j, entry.column(), entry.factor().multiply(new BigDecimal("0.5"))));
      }
    }
    List<Program.Row> rows = new ArrayList<>();
    for (int i = 0; i < problem.rows(); i++) {
      rows.add(new Program.Row(entries(problem.matrix(), i), range(problem, n + i)));
    }
    Truth truth = Oracle.solve(new Program(columns, rows, products, false));
    return new Truth(
        truth.verdict(),
        truth.value() + problem.constant(),
        truth.landmark(),
        truth.isolated(),
        truth.continuum());
  }

  private static Range range(Problem problem, int coordinate) {
    return Range.of(problem.lower()[coordinate], problem.upper()[coordinate]);
  }

  private static List<Program.Entry> entries(SparseMatrix matrix, int row) {
    return IntStream.range(matrix.start()[row], matrix.start()[row + 1])
        .mapToObj(
            at -> new Program.Entry(matrix.column()[at], BigDecimal.valueOf(matrix.value()[at])))
        .toList();
  }

  SparseMatrix columns() {
    return problem.matrix().transpose();
  }

  /** The whole polyhedron, with the ranges that its rows imply one at a time. */
  Region root() {
    Region root = new Region(problem);
    new Propagation(problem, columns(), effort).apply(root);
    return root;
  }

  /** The exact answer within a region's ranges. */
  Truth truthOn(Region region) {
    return solve(problem.withLimits(region.lower().clone(), region.upper().clone()));
  }

  /** Whether a point agrees with all that a region says of the minimiser. */
  boolean holds(Region region, double[] point) {
    double[] z = problem.coordinatesOf(point);
    for (int j = 0; j < z.length; j++) {
      double above = z[j] - region.lower()[j];
      double below = region.upper()[j] - z[j];
      if (above < -CLOSE
          || below < -CLOSE
          || (region.isTwoValued(j) && Math.min(above, below) > CLOSE)) {
        return false;
      }
    }
    return !region.isEmpty()
        && IntStream.range(0, 2 * z.length)
            .filter(facet -> !problem.isInteger(Facet.coordinate(facet)))
            .allMatch(facet -> !isTight(facet, point) || region.canTouch(facet));
  }

  boolean isTight(int facet, double[] point) {
    double limit = Facet.limit(facet, problem.lower(), problem.upper());
    return Math.abs(problem.coordinatesOf(point)[Facet.coordinate(facet)] - limit) <= CLOSE;
  }
}
