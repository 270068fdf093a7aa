package dev.gqp.campaign;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.ojalgo.Report;
import dev.gqp.oracle.Sensitivity;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Holds duals against their point and the oracle. The dual yᵢ of a constraint gᵢ, a variable's
 * range among them, is the change of the optimum per unit that its limit rises. So ∇f = Σ yᵢ∇gᵢ,
 * and yᵢ is zero unless the limit on its side is tight. Integers count as fixed.
 */
final class Duals {

  /** Each derivative takes the oracle two solves. */
  private static final int MOST_DERIVATIVES = 4;

  private final Sample sample;
  private final Program program;
  private final List<Row> constraints;
  private final double[] point;
  private final double[] duals;
  private final BigDecimal[][] normals;

  /** By variable: ∇f − Σ yᵢ∇gᵢ, and how large it may be. */
  private final BigDecimal[] residual;

  private final double[] allowed;

  private Duals(Sample sample, double[] point, double[] duals) {
    this.sample = sample;
    this.point = point;
    this.duals = duals;
    program = sample.program();
    constraints = program.constraints();
    normals = constraints.stream().map(row -> row.gradient(point)).toArray(BigDecimal[][]::new);
    residual = program.objectiveRow().gradient(point);
    double[] terms = Arrays.stream(residual).mapToDouble(g -> g.abs().doubleValue()).toArray();
    addCurvature(terms, program.products(), 1);
    for (int i = 0; i < duals.length; i++) {
      addCurvature(terms, constraints.get(i).products(), duals[i]);
      for (int j = 0; j < point.length; j++) {
        BigDecimal term = normals[i][j].multiply(BigDecimal.valueOf(duals[i]));
        residual[j] = residual[j].subtract(term);
        terms[j] += term.abs().doubleValue();
      }
    }
    // A variable whose own terms all vanish still sees the rounding of the others.
    double[] units = sample.units();
    double largest =
        IntStream.range(0, point.length)
            .filter(j -> !program.columns().get(j).range().isLevel())
            .mapToDouble(j -> terms[j] * units[j])
            .max()
            .orElse(0);
    allowed = new double[point.length];
    Arrays.setAll(
        allowed,
        j -> Margins.DUAL * terms[j] + (Margins.VALUE * largest + Margins.DECIMALS) / units[j]);
  }

  /** The default solve, with its duals. */
  static Answer solve(Attempt attempt) {
    Program program = attempt.program();
    Report report = attempt.solve(program.toModel(), attempt.settings());
    double[] reduced = report.reducedCosts().orElse(null);
    if (reduced == null) {
      return Answer.of(report).withDuals();
    }
    double[] duals = Arrays.copyOf(reduced, program.size() + program.rows().size());
    for (int i = 0; i < program.rows().size(); i++) {
      duals[program.size() + i] = report.duals().getOrDefault("r" + i, 0.0);
    }
    return Answer.of(report).withDuals(duals);
  }

  /** An optimum on a polyhedron always has duals. One on a quadratic row may have none. */
  static Finding judge(Sample sample, double[] point, double[] duals) {
    if (duals.length == 0) {
      return Finding.unless(sample.program().hasQuadraticRows(), Kind.UNDECIDED, "no duals");
    }
    if (!Points.isFinite(duals)) {
      return new Finding(Kind.WRONG_DUALS, Arrays.toString(duals));
    }
    Duals check = new Duals(sample, point, duals);
    return check.stationarity().or(check.complementarity()).or(check.derivatives());
  }

  /** A point within the gap need not be stationary: adds what a unit step does to a gradient. */
  private void addCurvature(double[] terms, List<Product> products, double weight) {
    for (Product p : products) {
      double size = Math.abs(weight * p.factor().doubleValue());
      terms[p.first()] += isInteger(p.second()) ? 0 : size * sample.units()[p.second()];
      terms[p.second()] += isInteger(p.first()) ? 0 : size * sample.units()[p.first()];
    }
  }

  private Finding stationarity() {
    for (int j = 0; j < point.length; j++) {
      if (residual[j].abs().doubleValue() > allowed[j]) {
        return new Finding(
            Kind.WRONG_DUALS, "they leave x" + j + " a slope of " + residual[j].doubleValue());
      }
    }
    return Finding.RIGHT;
  }

  private Finding complementarity() {
    for (int i = 0; i < duals.length; i++) {
      if (!isInteger(i) && matters(i, duals[i]) && !isTight(i, program.sign() * duals[i] > 0)) {
        return new Finding(
            Kind.WRONG_DUALS, name(i) + " has " + duals[i] + " for a limit that is not tight");
      }
    }
    return Finding.RIGHT;
  }

  private Finding derivatives() {
    Sensitivity oracle = Sensitivity.at(program, point, sample.units());
    if (oracle == null) {
      return Finding.RIGHT;
    }
    // Rows come last among the constraints, and first here.
    int[] tight =
        IntStream.iterate(duals.length - 1, i -> i >= 0, i -> i - 1)
            .filter(i -> !isInteger(i) && (isTight(i, true) || isTight(i, false)))
            .limit(MOST_DERIVATIVES)
            .toArray();
    for (int i : tight) {
      OptionalDouble derivative = oracle.derivative(i);
      if (derivative.isPresent() && matters(i, duals[i] - derivative.getAsDouble())) {
        return new Finding(
            Kind.WRONG_DUALS,
            name(i)
                + " has "
                + duals[i]
                + ", but the optimum moves by "
                + derivative.getAsDouble());
      }
    }
    return Finding.RIGHT;
  }

  /** Whether so much of a dual moves the gradient by more than is allowed. */
  private boolean matters(int i, double amount) {
    return IntStream.range(0, point.length)
        .anyMatch(j -> Math.abs(amount * normals[i][j].doubleValue()) > allowed[j]);
  }

  /** Whether a limit is met at the point, or at one that counts as the same. */
  private boolean isTight(int i, boolean lower) {
    Row row = constraints.get(i);
    BigDecimal limit = lower ? row.range().lower() : row.range().upper();
    double[] step = new double[point.length];
    Arrays.setAll(
        step,
        j ->
            isInteger(j)
                ? 0
                : Margins.SAME_POINT * sample.units()[j] + Margins.DIGITS * Math.abs(point[j]));
    double reach =
        IntStream.range(0, point.length)
            .mapToDouble(
                j -> normals[i][j].abs().doubleValue() * (isInteger(j) ? Margins.VALUE : step[j]))
            .sum();
    return limit != null
        && limit.subtract(row.activity(point)).abs().doubleValue()
            <= reach + row.quadraticTerms(step);
  }

  /** Whether a constraint is the range of an integer. */
  private boolean isInteger(int i) {
    return i < point.length && program.columns().get(i).integer();
  }

  private String name(int i) {
    return i < point.length ? "x" + i : "r" + (i - point.length);
  }
}
