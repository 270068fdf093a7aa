package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Implications;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with a column for each product, in which the objective and the quadratic rows are
 * linear. A convex part of a row gets a column for each of its forms and one for the form's square
 * instead, which needs far fewer. Immutable, so threads share it.
 */
public final class Linearisation {
  /** A convex part up to this size keeps its products if other rows need them all. */
  private static final int SMALL_PART = 15;

  /** So does a larger one in integers, with up to this many entries for each. */
  private static final int SPARSE_PART = 10;

  /** A column that equals an affine form in the variables, which is at least the floor. */
  record Form(int column, Row entries, double offset, double floor) {}

  /** Never written. */
  public final Region root;

  public final Problem problem;
  public final List<Product> products = new ArrayList<>();
  public final List<Form> forms = new ArrayList<>();
  public final List<Ratio> ratios = new ArrayList<>();

  /** The forms of convex parts that kept their products. */
  public final List<Row> liftedForms = new ArrayList<>();

  /**
   * One for each quadratic row. The equations of the forms and other rows that always hold follow.
   */
  public final List<Row> rows = new ArrayList<>();

  /** The objective is this row's activity less its upper limit. */
  public final Row objective;

  public final double[] cost;

  /** Sets of rising variables, all of whose products have columns. */
  public final List<int[]> blocks;

  /** By column; null for a variable or a form. */
  public final @Nullable Product[] productAt;

  /** The binaries that switch a variable whose square needs a bound from below. */
  public final List<OnOff> switchedSquares;

  private final Map<Long, Integer> places = new HashMap<>();
  private int columns;

  /** With the {@link FurtherProducts} that cuts need. */
  public Linearisation(Region root, Effort effort) {
    this(root, true, effort);
  }

  /** With the problem's own products alone. */
  public static Linearisation plain(Region root, Effort effort) {
    return new Linearisation(root, false, effort);
  }

  private Linearisation(Region root, boolean forCuts, Effort effort) {
    this.root = root.copy();
    problem = root.problem();
    columns = problem.variables();
    List<QuadraticRow> all = new ArrayList<>(problem.quadraticRows().rows());
    all.add(problem.objectiveRow());
    List<List<Part>> parts = all.stream().map(row -> Part.allOf(row, root, effort)).toList();
    List<Row> sides = new ArrayList<>();
    Map<Integer, Row> cones = new HashMap<>();
    ConeRows coneRows = new ConeRows(this, problem.matrix().transpose(), effort);
    for (int i = 0; i < all.size() - 1; i++) {
      QuadraticRow row = all.get(i);
      List<Row> found = coneRows.of(row, parts.get(i));
      if (!found.isEmpty() && Double.isInfinite(row.upper() - row.lower())) {
        cones.put(i, found.get(0));
      } else {
        sides.addAll(found);
      }
    }
    for (int i = 0; i < all.size(); i++) {
      QuadraticRow row = all.get(i);
      for (Part part : !cones.containsKey(i) ? parts.get(i) : List.<Part>of()) {
        if (part.squares() == null
            || Double.isFinite(row.upper() - row.lower())
            || isOfFewIntegers(row, part, root)) {
          lift(row, part, new TreeMap<>());
        }
      }
    }
    for (int i = 0; i < all.size(); i++) {
      rows.add(cones.containsKey(i) ? cones.get(i) : linear(all.get(i), parts.get(i), root));
      effort.spend(200L * all.get(i).size());
    }
    objective = rows.remove(rows.size() - 1);
    for (Form form : forms) {
      TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(form.column, -1.0));
      for (int at = 0; at < form.entries.column().length; at++) {
        entries.put(form.entries.column()[at], form.entries.value()[at]);
      }
      rows.add(Row.of(entries, -form.offset, -form.offset));
    }
    rows.addAll(sides);
    if (forCuts) {
      FurtherProducts.addLinks(this, effort);
    }
    blocks = forCuts ? FurtherProducts.completeBlocks(this, effort) : List.of();
    // A binary's square lies on the chord between its ends.
    products.stream()
        .filter(one -> one.isSquare() && isBinary(one.first()))
        .forEach(one -> rows.add(one.above(root.lower()[one.first()], root.upper()[one.first()])));

    cost = new double[columns];
    for (int at = 0; at < objective.column().length; at++) {
      cost[objective.column()[at]] = objective.value()[at];
    }
    productAt = new Product[columns];
    products.forEach(product -> productAt[product.column()] = product);
    switchedSquares =
        OnOff.ofContinuous(problem).stream()
            .filter(pair -> holdsSquareUp(pair.variable()))
            .toList();
  }

  /** Whether a column is a variable with two values, which are small enough for exact products. */
  public boolean isBinary(int column) {
    return Implications.isBinary(root, column) && Math.abs(root.lower()[column]) < Tolerances.FAR;
  }

  /** Whether a variable's square has a column that needs a bound from below. */
  boolean holdsSquareUp(int j) {
    Integer place = places.get(key(j, j));
    return place != null && products.get(place).under();
  }

  /** Whether a column is whole at every point. */
  public boolean isInteger(int column) {
    Product product = productAt[column];
    return product == null
        ? problem.isInteger(column)
        : problem.isInteger(product.first()) && problem.isInteger(product.second());
  }

  public static boolean fits(Problem problem) {
    return problem.distinctProducts() <= Limits.OUTER_PRODUCTS;
  }

  public int columns() {
    return columns;
  }

  public double constant() {
    return -objective.upper();
  }

  /** The column of a product, or −1. */
  public int columnOf(int i, int j) {
    Integer place = places.get(key(i, j));
    return place == null ? -1 : products.get(place).column();
  }

  /** Sets the ranges of those columns from the variables'. */
  public void encloseFormsAndRatios(double[] lower, double[] upper) {
    for (Form form : forms) {
      SparseMatrix entries = Row.matrixOf(List.of(form.entries), problem.variables());
      double least = Activity.least(entries, 0, 1, lower, upper).safeValue() + form.offset;
      double most = form.offset - Activity.least(entries, 0, -1, lower, upper).safeValue();
      lower[form.column] = Math.max(form.floor, form.offset == 0 ? least : Math.nextDown(least));
      upper[form.column] = Math.max(form.floor, form.offset == 0 ? most : Math.nextUp(most));
    }
    ratios.forEach(ratio -> ratio.enclose(lower, upper));
  }

  /** One end of the ranges that all columns have at the root. */
  public double[] widest(boolean isUpper) {
    double[] lower = Arrays.copyOf(root.lower(), columns);
    double[] upper = Arrays.copyOf(root.upper(), columns);
    encloseFormsAndRatios(lower, upper);
    products.forEach(product -> product.enclose(lower, upper));
    return isUpper ? upper : lower;
  }

  /** The values that all columns have at a point. */
  public double[] lifted(double[] point) {
    double[] x = Arrays.copyOf(point, columns);
    forms.forEach(form -> x[form.column] = form.entries.activity(x) + form.offset);
    products.forEach(product -> x[product.column()] = x[product.first()] * x[product.second()]);
    ratios.forEach(ratio -> x[ratio.column()] = ratio.valueAt(x));
    return x;
  }

  private Row linear(QuadraticRow row, List<Part> parts, Region root) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    for (int a = 0; a < row.column().length; a++) {
      entries.put(row.column()[a], row.cost()[a]);
    }
    double charge = 0;
    for (Part part : parts) {
      SumOfSquares squares = part.squares();
      boolean complete = squares != null && isComplete(row, part, root);
      if (squares == null
          || complete
          || isOfFewIntegers(row, part, root)
          || Double.isFinite(row.upper() - row.lower())) {
        lift(row, part, entries);
        liftedForms.addAll(squares != null && complete ? squares.forms() : List.of());
        continue;
      }
      charge += squares.charge();
      for (int r = 0; r < squares.forms().size(); r++) {
        int form = form(squares.forms().get(r));
        entries.put(product(form, form, true, false), part.sign() * squares.weights().get(r));
      }
    }
    return Row.of(
            entries,
            charge == 0 ? row.lower() : Math.nextDown(row.lower() - charge),
            charge == 0 ? row.upper() : Math.nextUp(row.upper() + charge))
        .allowing(row.allowance());
  }

  int ratio(int numerator, int denominator, int limit, double share) {
    ratios.add(new Ratio(columns, numerator, denominator, limit, share));
    return columns++;
  }

  int form(Row entries) {
    return form(entries, 0, Double.NEGATIVE_INFINITY);
  }

  int form(Row entries, double offset, double floor) {
    forms.add(new Form(columns, entries, offset, floor));
    return columns++;
  }

  /**
   * Few, or with few products each. Those give the chords between whole numbers, which the forms do
   * not have.
   */
  private boolean isOfFewIntegers(QuadraticRow row, Part part, Region root) {
    int size = part.positions().length;
    return (size <= SMALL_PART
            || IntStream.of(part.positions()).map(row.hessian()::entries).sum()
                <= SPARSE_PART * size)
        && IntStream.of(part.positions())
            .map(a -> row.column()[a])
            .allMatch(j -> problem.isInteger(j) && root.isBounded(j));
  }

  private boolean isComplete(QuadraticRow row, Part part, Region root) {
    int[] variables = IntStream.of(part.positions()).map(a -> row.column()[a]).toArray();
    return variables.length <= SMALL_PART
        && IntStream.of(variables)
            .allMatch(
                i ->
                    root.isBounded(i)
                        && IntStream.of(variables).allMatch(j -> columnOf(i, j) >= 0));
  }

  private void lift(QuadraticRow row, Part part, Map<Integer, Double> entries) {
    SparseMatrix h = row.hessian();
    for (int a : part.positions()) {
      for (int at = h.start()[a]; at < h.start()[a + 1] && h.column()[at] <= a; at++) {
        int b = h.column()[at];
        double value = h.value()[at] / (a == b ? 2 : 1);
        boolean under = Double.isFinite(value > 0 ? row.upper() : row.lower());
        boolean over = Double.isFinite(value > 0 ? row.lower() : row.upper());
        entries.put(product(row.column()[b], row.column()[a], under, over), value);
      }
    }
  }

  int product(int first, int second, boolean under, boolean over) {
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
  static long key(int i, int j) {
    return Math.max(i, j) * 0x1_0001_0001L + Math.min(i, j);
  }
}
