package dev.gqp.generator;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A program to minimise, being put together. Each double is taken as its shortest decimal. */
public final class Draft {

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Product> products = new ArrayList<>();

  /** Starts with continuous variables that have one range and no cost. */
  public Draft(int size, Range range) {
    for (int j = 0; j < size; j++) {
      columns.add(new Column(range, BigDecimal.ZERO, false));
    }
  }

  /** Starts with the variables and rows of a program, and no objective. */
  static Draft regionOf(Program program) {
    Draft draft = new Draft(0, Range.FREE);
    program
        .columns()
        .forEach(c -> draft.columns.add(new Column(c.range(), BigDecimal.ZERO, c.integer())));
    draft.rows.addAll(program.rows());
    return draft;
  }

  public int size() {
    return columns.size();
  }

  /** Adds a continuous variable with no cost. */
  public Draft column(Range range) {
    columns.add(new Column(range, BigDecimal.ZERO, false));
    return this;
  }

  /** Adds a constant to the objective, as the cost of a new variable. */
  Draft constant(BigDecimal value) {
    columns.add(Column.constant(value));
    return this;
  }

  public Draft range(int j, Range range) {
    columns.set(j, new Column(range, columns.get(j).cost(), columns.get(j).integer()));
    return this;
  }

  public Draft integer(int j) {
    columns.set(j, new Column(columns.get(j).range(), columns.get(j).cost(), true));
    return this;
  }

  Draft continuous(int j) {
    columns.set(j, new Column(columns.get(j).range(), columns.get(j).cost(), false));
    return this;
  }

  /** Adds to the costs of the first variables. */
  public Draft costs(double... costs) {
    for (int j = 0; j < costs.length; j++) {
      cost(j, BigDecimal.valueOf(costs[j]));
    }
    return this;
  }

  private void cost(int j, BigDecimal more) {
    Column column = columns.get(j);
    columns.set(j, new Column(column.range(), column.cost().add(more), column.integer()));
  }

  /** Adds a polynomial to the objective, less its constant. */
  Draft objective(Polynomial polynomial) {
    Row terms = polynomial.within(Range.FREE);
    terms.entries().forEach(entry -> cost(entry.column(), entry.factor()));
    products.addAll(terms.products());
    return this;
  }

  /** Adds factor·xᵢ·xⱼ to the objective. */
  public Draft product(int i, int j, double factor) {
    if (factor != 0) {
      products.add(new Product(i, j, BigDecimal.valueOf(factor)));
    }
    return this;
  }

  /** Adds weight·(uᵀx)(vᵀx) to the objective, for vectors of whole numbers. */
  public Draft product(double[] u, double[] v, double weight) {
    for (int i = 0; i < u.length; i++) {
      for (int j = i; j < u.length; j++) {
        long whole = (long) (i == j ? u[i] * v[i] : u[i] * v[j] + u[j] * v[i]);
        if (whole != 0 && weight != 0) {
          products.add(
              new Product(i, j, BigDecimal.valueOf(weight).multiply(BigDecimal.valueOf(whole))));
        }
      }
    }
    return this;
  }

  public Draft row(Range range, double... factors) {
    List<Entry> entries = new ArrayList<>();
    for (int j = 0; j < factors.length; j++) {
      if (factors[j] != 0) {
        entries.add(new Entry(j, BigDecimal.valueOf(factors[j])));
      }
    }
    rows.add(new Row(entries, range));
    return this;
  }

  Draft row(Range range, Polynomial polynomial) {
    return row(polynomial.within(range));
  }

  Draft row(Row row) {
    rows.add(row);
    return this;
  }

  /** Adds a row on the sum of all variables. */
  public Draft total(Range range) {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return row(range, ones);
  }

  public Program build() {
    return new Program(List.copyOf(columns), List.copyOf(rows), List.copyOf(products), false);
  }
}
