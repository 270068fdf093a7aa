package dev.gqp.relax.linear.lifting;

import dev.gqp.convex.cone.Affine;
import dev.gqp.convex.cone.Cone;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a quadratic row that is a cone as a linear row in {@link Ratio}s, which it adds. */
record ConeRows(Linearisation lifted, SparseMatrix columns, Effort effort) {
  /** A row up to this size is tried for a cone that is multiplied out. */
  private static final int LARGEST_HIDDEN_CONE = 100;

  /** So many linear rows may help to tell the half of a cone. */
  private static final int MOST_LINEAR_ROWS = 4;

  /** One row for each side that is a cone. */
  List<Row> of(QuadraticRow row, List<Part> parts) {
    Part axis = axisOf(row, parts, lifted.root);
    return axis != null ? List.of(cone(row, parts, axis, lifted.root)) : hiddenCones(row, parts);
  }

  /** If the row is a cone Σ d·x² ≤ e·t·u with t, u ≥ 0, perhaps the same, the part with those. */
  private @Nullable Part axisOf(QuadraticRow row, List<Part> parts, Region root) {
    double sign = Double.isFinite(row.upper()) ? 1 : -1;
    List<Part> others =
        parts.stream()
            .filter(
                part ->
                    part.sign() != sign
                        || (part.positions().length > 1
                            && (part.squares() == null || part.squares().charge() > 0)))
            .toList();
    if (others.size() != 1
        || parts.size() < 2
        || Math.min(Math.abs(row.lower()), Math.abs(row.upper())) != 0
        || Double.isFinite(row.upper() - row.lower())
        || Arrays.stream(row.cost()).anyMatch(entry -> entry != 0)) {
      return null;
    }
    int[] axis = others.get(0).positions();
    boolean isProduct =
        axis.length <= 2 && sign * row.hessian().get(axis[0], axis[axis.length - 1]) < 0;
    return isProduct
            && IntStream.of(axis)
                .allMatch(a -> row.hessian().entries(a) == 1 && root.lower()[row.column()[a]] >= 0)
        ? others.get(0)
        : null;
  }

  private Row cone(QuadraticRow row, List<Part> parts, Part axis, Region root) {
    // The narrower factor divides, so that the ratios have a known scale.
    int one = axis.positions()[0];
    int other = axis.positions()[axis.positions().length - 1];
    int first = root.width(row.column()[other]) < root.width(row.column()[one]) ? other : one;
    int last = one + other - first;
    double reach = Math.abs(row.hessian().get(first, last)) / (first == last ? 2 : 1);
    Map<Integer, Double> squares = new TreeMap<>();
    for (Part part : parts) {
      int a = part.positions()[0];
      for (int r = 0; part.squares() != null && r < part.squares().forms().size(); r++) {
        squares.put(lifted.form(part.squares().forms().get(r)), part.squares().weights().get(r));
      }
      if (part.squares() == null && !part.equals(axis)) {
        squares.put(row.column()[a], Math.abs(row.hessian().get(a, a)) / 2);
      }
    }
    TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(row.column()[last], -reach));
    squares.forEach(
        (numerator, weight) -> {
          entries.put(
              lifted.ratio(
                  numerator, row.column()[first], row.column()[last], Math.nextUp(reach / weight)),
              weight);
        });
    return Row.of(entries, Double.NEGATIVE_INFINITY, 0).allowing(row.allowance());
  }

  private List<Row> linearRowsWithin(QuadraticRow row) {
    SparseMatrix matrix = lifted.problem.matrix();
    Set<Integer> found = new TreeSet<>();
    for (int j : row.column()) {
      columns.forEachColumn(
          j,
          i -> {
            if (matrix.entries(i) <= row.column().length
                && Arrays.stream(matrix.column(), matrix.start()[i], matrix.start()[i + 1])
                    .allMatch(k -> Arrays.binarySearch(row.column(), k) >= 0)) {
              found.add(i);
            }
          });
    }
    return found.stream().limit(MOST_LINEAR_ROWS).map(i -> Row.of(lifted.problem, i)).toList();
  }

  /** For each side of a row that is a cone ‖v‖ ≤ t in some affine forms, Σ v²/t ≤ t. */
  private List<Row> hiddenCones(QuadraticRow row, List<Part> parts) {
    Region root = lifted.root;
    List<Row> found = new ArrayList<>();
    for (int sign = -1; sign <= 1 && row.column().length <= LARGEST_HIDDEN_CONE; sign += 2) {
      int side = sign;
      boolean convex =
          parts.stream()
              .allMatch(
                  part ->
                      part.sign() == side
                          && (part.positions().length == 1 || part.squares() != null));
      List<Affine> cone =
          !convex && Double.isFinite(sign > 0 ? row.upper() : row.lower())
              ? Cone.hiddenIn(row, sign, linearRowsWithin(row), root.lower(), root.upper(), effort)
              : null;
      if (cone != null && cone.size() > 1) {
        int axis = lifted.form(cone.get(0).asRow(), cone.get(0).offset(), 0);
        // The forms are rounded, so the cone is a little wider.
        double reach = 1 + Tolerances.CANCELLATION;
        TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(axis, -reach));
        for (Affine other : cone.subList(1, cone.size())) {
          int numerator = lifted.form(other.asRow(), other.offset(), Double.NEGATIVE_INFINITY);
          entries.put(lifted.ratio(numerator, axis, axis, reach), 1.0);
        }
        found.add(Row.of(entries, Double.NEGATIVE_INFINITY, 0).allowing(row.allowance()));
      }
    }
    return found;
  }
}
