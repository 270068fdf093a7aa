package dev.gqp.oracle;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a program in the oracle's forms. */
final class Forms {

  private Forms() {}

  /** The objective to minimise. */
  static Quadratic objective(Program program) {
    int n = program.size();
    Form[] rows = new Form[n + 2];
    Arrays.setAll(rows, i -> Form.zero(n));
    for (int j = 0; j < n; j++) {
      addSymmetric(rows, j, n + 1, program.columns().get(j).cost());
    }
    for (Product product : program.products()) {
      addSymmetric(rows, product.first(), product.second(), product.factor());
    }
    if (program.maximise()) {
      Arrays.setAll(rows, i -> rows[i].times(Rational.ONE.negate()));
    }
    return new Quadratic(rows);
  }

  /** The forms that must be zero. */
  static List<Form> equations(Program program) {
    List<Form> equations = new ArrayList<>();
    for (Row row : program.constraints()) {
      if (row.range().isLevel()) {
        equations.add(excess(program, row, row.range().nearest(BigDecimal.ZERO)));
      }
    }
    return equations;
  }

  /** The forms that must not be negative, with ±M for each absent limit of a variable. */
  static List<Form> slacks(Program program) {
    List<Form> slacks = new ArrayList<>();
    List<Row> constraints = program.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      Row row = constraints.get(i);
      if (row.range().isLevel()) {
        continue;
      }
      for (Row side : List.of(row, row.times(BigDecimal.ONE.negate()))) {
        BigDecimal lower = side.range().lower();
        if (lower != null) {
          slacks.add(excess(program, side, lower));
        } else if (i < program.size()) {
          Form wall = excess(program, side, BigDecimal.ZERO);
          wall.factors()[program.size()] = Rational.ONE;
          slacks.add(wall);
        }
      }
    }
    return slacks;
  }

  /** The form that is zero where a variable has the given value. */
  static Form assignment(Program program, int column, BigDecimal value) {
    return excess(program, Row.onColumn(column, Range.FREE), value);
  }

  private static Form excess(Program program, Row row, BigDecimal limit) {
    Form form = Form.zero(program.size());
    for (Entry entry : row.entries()) {
      add(form, entry.column(), entry.factor());
    }
    add(form, program.size() + 1, limit.negate());
    return form;
  }

  private static void addSymmetric(Form[] rows, int i, int j, BigDecimal factor) {
    add(rows[i], j, factor);
    add(rows[j], i, factor);
  }

  private static void add(Form form, int at, BigDecimal factor) {
    form.factors()[at] = form.factors()[at].plus(Rational.of(factor));
  }
}
