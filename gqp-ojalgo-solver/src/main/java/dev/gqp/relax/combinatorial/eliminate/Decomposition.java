package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as a sum of functions of a few binaries each: its terms, its short rows, and its convex
 * parts.
 *
 * @param rows those in binaries alone
 */
record Decomposition(Region root, int[] binaries, int[] rows, List<ConvexPart> parts) {
  /** The most products for each binary. A graph of width w has fewer than w. */
  private static final int DENSEST = 24;

  /** The memory of a term with a tiny table, with its scope and the references to it. */
  private static final int TERM_BYTES = 250;

  /** One function: its value for each setting of the scope, with +∞ where that is ruled out. */
  record Function(int[] scope, double[] values) {}

  /** Null if the problem is no such sum. */
  static @Nullable Decomposition of(Region root) {
    Problem problem = root.problem();
    int n = problem.variables();
    int[] binaries =
        IntStream.range(0, n).filter(j -> problem.isInteger(j) && !root.isFixed(j)).toArray();
    if (binaries.length == 0
        || binaries.length > Limits.ELIMINATED_VARIABLES
        || problem.hessian().entries() > 2L * DENSEST * n
        || !problem.switches().isEmpty()
        || !IntStream.of(binaries).allMatch(root::isTwoValued)) {
      return null;
    }
    SparseMatrix columns = problem.matrix().transpose();
    List<ConvexPart> parts = new ArrayList<>();
    BitSet covered = new BitSet();
    for (int j = 0; j < n; j++) {
      if (!problem.isInteger(j) && !root.isFixed(j) && !covered.get(j)) {
        ConvexPart part = ConvexPart.around(j, root, columns);
        if (part.scope().length > Limits.TABLE_SCOPE
            || (long) part.variables().length * (part.variables().length + part.rows().length)
                > Limits.PREFERRED_TABLEAU) {
          return null;
        }
        parts.add(part);
        IntStream.of(part.own()).forEach(covered::set);
        IntStream.of(part.rows()).forEach(i -> covered.set(n + i));
      }
    }
    int[] rows = IntStream.range(0, problem.rows()).filter(i -> !covered.get(n + i)).toArray();
    Decomposition sum = new Decomposition(root, binaries, rows, parts);
    return IntStream.of(rows).allMatch(i -> sum.scopeOf(i).length <= Limits.TABLE_SCOPE)
        ? sum
        : null;
  }

  private int[] scopeOf(int row) {
    return IntStream.of(Row.of(root.problem(), row).column())
        .filter(j -> !root.isFixed(j))
        .toArray();
  }

  Graph graph() {
    List<int[]> scopes = new ArrayList<>();
    products().forEach(product -> scopes.add(product.scope));
    IntStream.of(rows).forEach(i -> scopes.add(scopeOf(i)));
    parts.forEach(part -> scopes.add(part.scope()));
    // A function is held twice while it is rounded to a table.
    long listed =
        (long) TERM_BYTES * (scopes.size() + binaries.length)
            + IntStream.of(rows).mapToLong(i -> RowMask.bytes(scopeOf(i))).sum()
            + parts.stream().mapToLong(part -> (2L * Long.BYTES) << part.scope().length).sum();
    return Graph.of(
        binaries, scopes, root.problem().variables(), Limits.eliminationBytes() - listed);
  }

  /** The work of its {@link #functions} and {@link #masks}. */
  long listingWork() {
    return parts.stream().mapToLong(ConvexPart::work).sum()
        + IntStream.of(rows).mapToLong(i -> RowMask.WORK << scopeOf(i).length).sum();
  }

  /** The point with each integer at its lower end, and the convex parts at zero. */
  double[] origin() {
    double[] x = new double[root.problem().variables()];
    Arrays.setAll(x, j -> root.problem().isInteger(j) || root.isFixed(j) ? root.lower()[j] : 0);
    return x;
  }

  /**
   * Functions whose sum is at most f less its value at the origin. Null if a part is not convex.
   */
  @Nullable List<Function> functions(Effort effort) {
    Problem problem = root.problem();
    List<Function> functions = products();
    double[] gradient = problem.accurateGradient(origin());
    for (int j : binaries) {
      functions.add(
          new Function(
              new int[] {j}, new double[] {0, gradient[j] + problem.hessian().get(j, j) / 2}));
    }
    Function[] values = new Function[parts.size()];
    AtomicBoolean convex = new AtomicBoolean(true);
    effort.forEach(
        parts.size(),
        (k, clock) -> {
          ConvexPart.Solver solver = convex.get() ? parts.get(k).new Solver(root, clock) : null;
          if (solver != null && solver.isConvex()) {
            double[] x = origin();
            values[k] = listed(parts.get(k).scope(), x, () -> solver.solve(x));
          } else {
            convex.set(false);
          }
        });
    Collections.addAll(functions, values);
    return convex.get() ? functions : null;
  }

  List<RowMask> masks(Effort effort) {
    double[] x = origin();
    return IntStream.of(rows).mapToObj(i -> RowMask.of(root, i, scopeOf(i), x, effort)).toList();
  }

  private List<Function> products() {
    SparseMatrix q = root.problem().hessian();
    List<Function> products = new ArrayList<>();
    for (int j : binaries) {
      for (int at = q.start()[j]; at < q.start()[j + 1] && q.column()[at] < j; at++) {
        int k = q.column()[at];
        if (root.problem().isInteger(k) && !root.isFixed(k)) {
          products.add(new Function(new int[] {k, j}, new double[] {0, 0, 0, q.value()[at]}));
        }
      }
    }
    return products;
  }

  /** Puts each setting into x, in an order that changes one binary at a time. */
  private Function listed(int[] scope, double[] x, DoubleSupplier value) {
    double[] values = new double[1 << scope.length];
    for (int count = 0; count < values.length; count++) {
      int setting = count ^ (count >> 1);
      for (int bit = 0; bit < scope.length; bit++) {
        x[scope[bit]] = root.lower()[scope[bit]] + (setting >> bit & 1);
      }
      values[setting] = value.getAsDouble();
    }
    return new Function(scope, values);
  }
}
