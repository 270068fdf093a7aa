package dev.gqp.presolve;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws a small exact problem around a known point, at which its rows are often exactly tight. */
final class Sketch {

  final SplittableRandom random;
  private final List<Domain> domains = new ArrayList<>();
  private final List<Double> anchor = new ArrayList<>();
  private final List<ExactRow> rows = new ArrayList<>();
  final Polynomial.Builder objective = new Polynomial.Builder();

  Sketch(long seed) {
    random = new SplittableRandom(seed);
  }

  static Fraction number(double value) {
    return Fraction.ofPrinted(value);
  }

  /** Whole, tenths or cents, and never zero. */
  Fraction decimal() {
    long digits = random.nextLong(1, 90) * (random.nextBoolean() ? 1 : -1);
    return Fraction.of(BigDecimal.valueOf(digits, random.nextInt(3)));
  }

  /** Cents up to 1e8. */
  Fraction money() {
    return Fraction.of(BigDecimal.valueOf(random.nextLong(10_000_000_000L), 2));
  }

  int variable(double lower, double upper, boolean integer, double value) {
    domains.add(new Domain(number(lower), number(upper), integer));
    anchor.add(value);
    return domains.size() - 1;
  }

  /** Its two values need not be 0 and 1. */
  int binary() {
    int lower = random.nextInt(3) == 0 ? random.nextInt(-3, 4) : 0;
    return variable(lower, lower + 1, true, lower + random.nextInt(2));
  }

  int integer() {
    int lower = random.nextInt(-2, 2);
    return variable(lower, lower + 2, true, lower + random.nextInt(3));
  }

  int continuous() {
    int lower = random.nextInt(-2, 2);
    return variable(lower, lower + 1.5, false, lower + random.nextInt(4) / 2.0);
  }

  Domain domain(int variable) {
    return domains.get(variable);
  }

  double[] anchor() {
    return anchor.stream().mapToDouble(value -> value).toArray();
  }

  /** Some of the first variables, each with a decimal, and perhaps some products of them. */
  Polynomial.Builder form(int variables, int products) {
    Polynomial.Builder form = new Polynomial.Builder();
    for (int j = 0; j < variables; j++) {
      form.add(j, -1, random.nextInt(4) == 0 ? Fraction.ZERO : decimal());
    }
    for (int k = 0; k < products; k++) {
      form.add(random.nextInt(variables), random.nextInt(variables), decimal());
    }
    return form;
  }

  void row(Polynomial.Builder form, Fraction lower, Fraction upper) {
    rows.add(ExactRow.of(form.build(), lower, upper));
  }

  void equation(Polynomial.Builder form) {
    Fraction value = form.build().exactlyAt(anchor());
    row(form, value, value);
  }

  void inequality(Polynomial.Builder form) {
    Fraction value = form.build().exactlyAt(anchor());
    Fraction slack = random.nextBoolean() ? Fraction.ZERO : decimal().abs();
    if (random.nextBoolean()) {
      row(form, Fraction.MINUS_INFINITY, value.plus(slack));
    } else {
      row(form, value.minus(slack), Fraction.INFINITY);
    }
  }

  /** An objective, and perhaps a linear, a quadratic and a big-M row, on the variables so far. */
  void fill() {
    int n = domains.size();
    objective.add(form(n, n).build());
    if (random.nextBoolean()) {
      inequality(form(n, 0));
    }
    if (random.nextBoolean()) {
      inequality(form(n, 2));
    }
    if (random.nextInt(3) == 0) {
      inequality(form(n, 0).add(random.nextInt(n), -1, money()));
    }
  }

  ExactProblem build() {
    return ExactProblem.of(domains, objective.build(), rows);
  }
}
