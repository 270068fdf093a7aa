package dev.gqp.program;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Optimise Σ cost·x + Σ factor·x·x within the ranges of the columns and rows. A constant is the
 * cost of a column fixed at 1, since that is how ojAlgo's users must write it.
 */
public record Program(
    List<Column> columns, List<Row> rows, List<Product> products, boolean maximise) {

  /** A variable. */
  public record Column(Range range, BigDecimal cost, boolean integer) {

    public static Column constant(BigDecimal value) {
      return new Column(Range.exactly(1), value, false);
    }
  }

  /** One term of a row. */
  public record Entry(int column, BigDecimal factor) {}

  /** A constraint on the sum of some linear terms and, if it is quadratic, some products. */
  public record Row(List<Entry> entries, List<Product> products, Range range) {

    public Row(List<Entry> entries, Range range) {
      this(entries, List.of(), range);
    }

    public static Row onColumn(int column, Range range) {
      return new Row(List.of(new Entry(column, BigDecimal.ONE)), range);
    }

    public boolean isQuadratic() {
      return !products.isEmpty();
    }

    public Row times(BigDecimal factor) {
      return new Row(
          entries.stream().map(e -> new Entry(e.column, e.factor.multiply(factor))).toList(),
          products.stream()
              .map(p -> new Product(p.first, p.second, p.factor.multiply(factor)))
              .toList(),
          range.times(factor));
    }

    public BigDecimal activity(double[] x) {
      return linear(x).add(bilinear(products, x, x));
    }

    /** What must be added to the activity to meet the row. */
    public BigDecimal shortfall(double[] x) {
      BigDecimal activity = activity(x);
      return range.nearest(activity).subtract(activity);
    }

    /** The coefficient of t in the activity at x + t·d. */
    public BigDecimal slope(double[] x, double[] d) {
      return linear(d).add(bilinear(products, x, d)).add(bilinear(products, d, x));
    }

    /** The activity's partial derivatives, without rounding. */
    public BigDecimal[] gradient(double[] x) {
      BigDecimal[] gradient = new BigDecimal[x.length];
      Arrays.fill(gradient, BigDecimal.ZERO);
      entries.forEach(e -> gradient[e.column] = gradient[e.column].add(e.factor));
      for (Product p : products) {
        gradient[p.first] =
            gradient[p.first].add(p.factor.multiply(BigDecimal.valueOf(x[p.second])));
        gradient[p.second] =
            gradient[p.second].add(p.factor.multiply(BigDecimal.valueOf(x[p.first])));
      }
      return gradient;
    }

    /** The coefficient of t² in the activity at x + t·d. */
    public BigDecimal curvature(double[] d) {
      return bilinear(products, d, d);
    }

    /** The sum of the absolute terms. */
    public double terms(double[] x) {
      return linearTerms(x) + quadraticTerms(x);
    }

    public double quadraticTerms(double[] x) {
      return bilinearTerms(products, x, x);
    }

    /** The sum of the absolute terms of {@link #slope}. */
    public double slopeTerms(double[] x, double[] d) {
      return linearTerms(d) + bilinearTerms(products, x, d) + bilinearTerms(products, d, x);
    }

    /** The most that the activity changes when each xⱼ moves by up to stepⱼ. */
    public double sway(double[] x, double[] step) {
      return slopeTerms(x, step) + quadraticTerms(step);
    }

    private BigDecimal linear(double[] x) {
      BigDecimal sum = BigDecimal.ZERO;
      for (Entry entry : entries) {
        sum = sum.add(entry.factor.multiply(BigDecimal.valueOf(x[entry.column])));
      }
      return sum;
    }

    private double linearTerms(double[] x) {
      return entries.stream()
          .mapToDouble(e -> Math.abs(e.factor.doubleValue() * x[e.column]))
          .sum();
    }
  }

  /** A quadratic term, with no ½. Terms on the same columns add up. */
  public record Product(int first, int second, BigDecimal factor) {}

  public int size() {
    return columns.size();
  }

  public boolean hasQuadraticRows() {
    return rows.stream().anyMatch(Row::isQuadratic);
  }

  public Optimisation.Sense sense() {
    return maximise ? Optimisation.Sense.MAX : Optimisation.Sense.MIN;
  }

  /** The factor, 1 or −1, that turns the objective into one to minimise. */
  public int sign() {
    return maximise ? -1 : 1;
  }

  /** The range of each column as a row, followed by the rows. */
  public List<Row> constraints() {
    List<Row> all = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      all.add(Row.onColumn(j, columns.get(j).range));
    }
    all.addAll(rows);
    return all;
  }

  /** The objective as a row without limits. */
  public Row objectiveRow() {
    List<Entry> costs =
        IntStream.range(0, size()).mapToObj(j -> new Entry(j, columns.get(j).cost)).toList();
    return new Row(costs, products, Range.FREE);
  }

  /** The objective, summed without rounding. */
  public double objective(double[] x) {
    return linear(x).add(bilinear(products, x, x)).doubleValue();
  }

  /** The coefficient of t in f(x + t·d). */
  public double slope(double[] x, double[] d) {
    return linear(d).add(bilinear(products, x, d)).add(bilinear(products, d, x)).doubleValue();
  }

  /** The coefficient of t² in f(x + t·d). */
  public double curvature(double[] d) {
    return bilinear(products, d, d).doubleValue();
  }

  /** The sum of the objective's absolute terms. */
  public double terms(double[] x) {
    double sum = quadraticTerms(x);
    for (int j = 0; j < size(); j++) {
      sum += Math.abs(columns.get(j).cost.doubleValue() * x[j]);
    }
    return sum;
  }

  public double quadraticTerms(double[] x) {
    return bilinearTerms(products, x, x);
  }

  public ExpressionsBasedModel toModel() {
    return writeTo(new ExpressionsBasedModel());
  }

  /** Fills an empty model and returns it. */
  public ExpressionsBasedModel writeTo(ExpressionsBasedModel model) {
    Expression objective = model.addExpression("objective").weight(1);
    for (int j = 0; j < size(); j++) {
      Column column = columns.get(j);
      model
          .addVariable("x" + j)
          .lower(column.range.lower())
          .upper(column.range.upper())
          .integer(column.integer);
      objective.add(j, column.cost);
    }
    products.forEach(p -> objective.add(p.first, p.second, p.factor));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Expression constraint =
          model.addExpression("r" + i).lower(row.range.lower()).upper(row.range.upper());
      row.entries.forEach(entry -> constraint.add(entry.column, entry.factor));
      row.products.forEach(p -> constraint.add(p.first, p.second, p.factor));
    }
    return model;
  }

  private BigDecimal linear(double[] x) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = 0; j < size(); j++) {
      sum = sum.add(columns.get(j).cost.multiply(BigDecimal.valueOf(x[j])));
    }
    return sum;
  }

  private static BigDecimal bilinear(List<Product> products, double[] x, double[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Product p : products) {
      BigDecimal both = BigDecimal.valueOf(x[p.first]).multiply(BigDecimal.valueOf(y[p.second]));
      sum = sum.add(p.factor.multiply(both));
    }
    return sum;
  }

  private static double bilinearTerms(List<Product> products, double[] x, double[] y) {
    return products.stream()
        .mapToDouble(p -> Math.abs(p.factor.doubleValue() * x[p.first] * y[p.second]))
        .sum();
  }
}
