package dev.gqp.relax.linear.outer;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Components;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with a column for each product, in which the objective and the quadratic rows are
 * linear. A convex part of a row gets a column for each of its forms and one for the form's square
 * instead, which needs far fewer. Immutable, so threads share it.
 */
final class Linearisation {
  /** A convex part up to this size keeps its products if other rows need them all. */
  private static final int SMALL_PART = 15;

  /** A column that equals a linear form in the variables. */
  record Form(int column, Row entries) {}

  final Problem problem;
  final List<Product> products = new ArrayList<>();
  final List<Form> forms = new ArrayList<>();
  final List<Ratio> ratios = new ArrayList<>();

  /** The forms of convex parts that kept their products. */
  final List<Row> liftedForms = new ArrayList<>();

  /** One for each quadratic row, and then the equations of the forms. */
  final List<Row> rows = new ArrayList<>();

  /** The objective is this row's activity less its upper limit. */
  final Row objective;

  final double[] cost;

  /** By column; null for a variable or a form. */
  final @Nullable Product[] productAt;

  private final Map<Long, Integer> places = new HashMap<>();
  private int columns;

  /**
   * A connected part of the products of a row, with its squares if it is convex on a limited side.
   */
  private record Part(int[] positions, double sign, @Nullable SumOfSquares squares) {}

  Linearisation(Region root, Effort effort) {
    problem = root.problem();
    columns = problem.variables();
    List<QuadraticRow> all = new ArrayList<>(problem.quadraticRows().rows());
    all.add(problem.objectiveRow());
    List<List<Part>> parts = all.stream().map(row -> partsOf(row, root, effort)).toList();
    for (int i = 0; i < all.size(); i++) {
      QuadraticRow row = all.get(i);
      boolean isCone = i < all.size() - 1 && axisOf(row, parts.get(i), root) != null;
      for (Part part : !isCone ? parts.get(i) : List.<Part>of()) {
        if (part.squares == null
            || Double.isFinite(row.upper() - row.lower())
            || isOfFewIntegers(row, part, root)) {
          lift(row, part, new TreeMap<>());
        }
      }
    }
    for (int i = 0; i < all.size(); i++) {
      Part axis = i < all.size() - 1 ? axisOf(all.get(i), parts.get(i), root) : null;
      rows.add(
          axis == null
              ? linear(all.get(i), parts.get(i), root)
              : cone(all.get(i), parts.get(i), axis));
      effort.spend(200L * all.get(i).size());
    }
    objective = rows.remove(rows.size() - 1);
    for (Form form : forms) {
      TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(form.column, -1.0));
      for (int at = 0; at < form.entries.column().length; at++) {
        entries.put(form.entries.column()[at], form.entries.value()[at]);
      }
      rows.add(Row.of(entries, 0, 0));
    }
    addLinks(effort);
    cost = new double[columns];
    for (int at = 0; at < objective.column().length; at++) {
      cost[objective.column()[at]] = objective.value()[at];
    }
    productAt = new Product[columns];
    products.forEach(product -> productAt[product.column()] = product);
  }

  /**
   * A product that two equations times a variable each lack joins them, so it gets a column too.
   */
  private void addLinks(Effort effort) {
    Set<Long> wanted = new HashSet<>();
    int most = 2 * products.size();
    for (RowFactor pair : RowFactor.allOf(this, effort)) {
      int j = pair.soleMissing();
      if (j >= 0 && !wanted.add(key(j, pair.factor())) && products.size() < most) {
        product(Math.min(j, pair.factor()), Math.max(j, pair.factor()), true, true);
      }
    }
  }

  static boolean fits(Problem problem) {
    return problem.distinctProducts() <= Limits.OUTER_PRODUCTS;
  }

  int columns() {
    return columns;
  }

  double constant() {
    return -objective.upper();
  }

  /** The column of a product, or −1. */
  int columnOf(int i, int j) {
    Integer place = places.get(key(i, j));
    return place == null ? -1 : products.get(place).column();
  }

  /** Sets the ranges of those columns from the variables'. */
  void encloseFormsAndRatios(double[] lower, double[] upper) {
    for (Form form : forms) {
      SparseMatrix entries = Row.matrixOf(List.of(form.entries), problem.variables());
      lower[form.column] = Activity.least(entries, 0, 1, lower, upper).safeValue();
      upper[form.column] = -Activity.least(entries, 0, -1, lower, upper).safeValue();
    }
    ratios.forEach(ratio -> ratio.enclose(lower, upper));
  }

  /** The values that all columns have at a point. */
  double[] lifted(double[] point) {
    double[] x = Arrays.copyOf(point, columns);
    forms.forEach(form -> x[form.column] = form.entries.activity(x));
    products.forEach(product -> x[product.column()] = x[product.first()] * x[product.second()]);
    ratios.forEach(ratio -> x[ratio.column()] = ratio.valueAt(x));
    return x;
  }

  private static List<Part> partsOf(QuadraticRow row, Region root, Effort effort) {
    List<Part> parts = new ArrayList<>();
    for (int[] positions : Components.of(row.hessian())) {
      Arrays.sort(positions);
      double sign = Math.signum(row.hessian().get(positions[0], positions[0]));
      boolean limited = Double.isFinite(sign > 0 ? row.upper() : row.lower());
      parts.add(
          new Part(
              positions,
              sign,
              limited && positions.length > 1
                  ? SumOfSquares.of(row, positions, sign, root, effort)
                  : null));
    }
    return parts;
  }

  private Row linear(QuadraticRow row, List<Part> parts, Region root) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    for (int a = 0; a < row.column().length; a++) {
      entries.put(row.column()[a], row.cost()[a]);
    }
    double charge = 0;
    for (Part part : parts) {
      SumOfSquares squares = part.squares;
      boolean complete = squares != null && isComplete(row, part, root);
      if (squares == null || complete || Double.isFinite(row.upper() - row.lower())) {
        lift(row, part, entries);
        liftedForms.addAll(squares != null && complete ? squares.forms() : List.of());
        continue;
      }
      charge += squares.charge();
      for (int r = 0; r < squares.forms().size(); r++) {
        int form = form(squares.forms().get(r));
        entries.put(product(form, form, true, false), part.sign * squares.weights().get(r));
      }
    }
    return Row.of(
            entries,
            charge == 0 ? row.lower() : Math.nextDown(row.lower() - charge),
            charge == 0 ? row.upper() : Math.nextUp(row.upper() + charge))
        .allowing(row.allowance());
  }

  /** If the row is a cone Σ d·x² ≤ e·t·u with t, u ≥ 0, perhaps the same, the part with those. */
  private @Nullable Part axisOf(QuadraticRow row, List<Part> parts, Region root) {
    double sign = Double.isFinite(row.upper()) ? 1 : -1;
    List<Part> others =
        parts.stream()
            .filter(
                part ->
                    part.sign != sign
                        || (part.positions.length > 1
                            && (part.squares == null || part.squares.charge() > 0)))
            .toList();
    if (others.size() != 1
        || parts.size() < 2
        || Math.min(Math.abs(row.lower()), Math.abs(row.upper())) != 0
        || Double.isFinite(row.upper() - row.lower())
        || Arrays.stream(row.cost()).anyMatch(entry -> entry != 0)) {
      return null;
    }
    int[] axis = others.get(0).positions;
    boolean isProduct =
        axis.length <= 2 && sign * row.hessian().get(axis[0], axis[axis.length - 1]) < 0;
    return isProduct
            && IntStream.of(axis)
                .allMatch(a -> row.hessian().entries(a) == 1 && root.lower()[row.column()[a]] >= 0)
        ? others.get(0)
        : null;
  }

  private Row cone(QuadraticRow row, List<Part> parts, Part axis) {
    int first = axis.positions[0];
    int last = axis.positions[axis.positions.length - 1];
    double reach = Math.abs(row.hessian().get(first, last)) / (first == last ? 2 : 1);
    Map<Integer, Double> squares = new TreeMap<>();
    for (Part part : parts) {
      int a = part.positions[0];
      for (int r = 0; part.squares != null && r < part.squares.forms().size(); r++) {
        squares.put(form(part.squares.forms().get(r)), part.squares.weights().get(r));
      }
      if (part.squares == null && !part.equals(axis)) {
        squares.put(row.column()[a], Math.abs(row.hessian().get(a, a)) / 2);
      }
    }
    TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(row.column()[last], -reach));
    squares.forEach(
        (numerator, weight) -> {
          ratios.add(
              new Ratio(
                  columns,
                  numerator,
                  row.column()[first],
                  row.column()[last],
                  Math.nextUp(reach / weight)));
          entries.put(columns++, weight);
        });
    return Row.of(entries, Double.NEGATIVE_INFINITY, 0).allowing(row.allowance());
  }

  private int form(Row entries) {
    forms.add(new Form(columns, entries));
    return columns++;
  }

  /** Their products give the chords between whole numbers, which the forms do not have. */
  private boolean isOfFewIntegers(QuadraticRow row, Part part, Region root) {
    return part.positions.length <= SMALL_PART
        && IntStream.of(part.positions)
            .map(a -> row.column()[a])
            .allMatch(j -> problem.isInteger(j) && root.isBounded(j));
  }

  private boolean isComplete(QuadraticRow row, Part part, Region root) {
    int[] variables = IntStream.of(part.positions).map(a -> row.column()[a]).toArray();
    return variables.length <= SMALL_PART
        && IntStream.of(variables)
            .allMatch(
                i ->
                    root.isBounded(i)
                        && IntStream.of(variables).allMatch(j -> columnOf(i, j) >= 0));
  }

  private void lift(QuadraticRow row, Part part, Map<Integer, Double> entries) {
    SparseMatrix h = row.hessian();
    for (int a : part.positions) {
      for (int at = h.start()[a]; at < h.start()[a + 1] && h.column()[at] <= a; at++) {
        int b = h.column()[at];
        double value = h.value()[at] / (a == b ? 2 : 1);
        boolean under = Double.isFinite(value > 0 ? row.upper() : row.lower());
        boolean over = Double.isFinite(value > 0 ? row.lower() : row.upper());
        entries.put(product(row.column()[b], row.column()[a], under, over), value);
      }
    }
  }

  private int product(int first, int second, boolean under, boolean over) {
    int place = places.computeIfAbsent(key(first, second), unused -> products.size());
    if (place == products.size()) {
      products.add(new Product(columns++, first, second, under, over));
    }
    Product known = products.get(place);
    products.set(
        place,
        new Product(known.column(), first, second, known.under() || under, known.over() || over));
    return known.column();
  }

  /** The odd factor spreads the hash codes. */
  private static long key(int i, int j) {
    return Math.max(i, j) * 0x1_0001_0001L + Math.min(i, j);
  }
}
