package dev.gqp.campaign;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Checks points and rays against a program, in exact decimals. */
final class Points {

  private Points() {}

  static boolean isFinite(double[] x) {
    return Arrays.stream(x).allMatch(Double::isFinite);
  }

  /** Whether bounds and integrality hold exactly, and each row within its {@link Tolerance}. */
  static boolean isFeasible(Program program, double[] x, double share) {
    return x.length == program.size()
        && isFinite(x)
        && IntStream.range(0, x.length).allMatch(j -> admits(program.columns().get(j), x[j]))
        && program.rows().stream()
            .allMatch(row -> violation(row, x) <= Tolerance.of(program, row, x, share));
  }

  private static boolean admits(Column column, double x) {
    BigDecimal printed = BigDecimal.valueOf(x);
    return column.range().nearest(printed).compareTo(printed) == 0
        && (!column.integer() || x == Math.rint(x));
  }

  static boolean isExactlyFeasible(Program program, double[] x) {
    return program.constraints().stream().allMatch(row -> violation(row, x) == 0);
  }

  /** Asks ojAlgo's validate, and excuses rows that no point of 14 decimals is sure to meet. */
  static Finding validate(Program program, double[] x) {
    ExpressionsBasedModel model = program.toModel();
    if (model.validate(Optimisation.Result.of(0, Optimisation.State.FEASIBLE, x))) {
      return Finding.RIGHT;
    }
    // A Newton step to a curved row lands on decimals that are up to ten doubles apart.
    double spacing =
        Margins.SPACING
            * (program.constraints().stream().allMatch(row -> row.products().isEmpty()) ? 1 : 10);
    double[] rounding =
        Arrays.stream(x).map(v -> Margins.DECIMALS + spacing * Math.abs(v)).toArray();
    for (Row row : program.constraints()) {
      BigDecimal activity = row.activity(x);
      double limit = row.range().nearest(activity).doubleValue();
      double violation = violation(row, x);
      if (violation > row.sway(x, rounding)
          && model.options.feasibility.isDifferent(limit, activity.doubleValue())) {
        return new Finding(
            Kind.FAILS_VALIDATE, "a limit of " + limit + " is missed by " + violation);
      }
    }
    return new Finding(Kind.ROUNDED, "");
  }

  /** Whether the region holds x + t·d for all t ≥ 0, and the objective improves without end. */
  static Finding ray(Sample sample, double[] x, double[] d) {
    Program program = sample.program();
    if (d.length != x.length || !isFinite(d)) {
      return new Finding(Kind.BAD_RAY, "it is " + Arrays.toString(d));
    }
    double[] units = sample.units();
    double length =
        IntStream.range(0, d.length).mapToDouble(j -> Math.abs(d[j]) / units[j]).max().orElse(0);
    double[] step = Arrays.stream(units).map(unit -> unit * length).toArray();
    boolean stays = program.constraints().stream().allMatch(row -> stays(row, x, d, step));
    double curvature = program.sign() * program.curvature(d);
    double slope = program.sign() * program.slope(x, d);
    double terms = program.quadraticTerms(step);
    boolean bends =
        curvature
            < -Margins.SPACING * program.quadraticTerms(Arrays.stream(d).map(Math::abs).toArray());
    boolean slopes = curvature <= Margins.RAY * terms && slope < 0;
    return Finding.unless(stays, Kind.BAD_RAY, "it leaves the region")
        .or(
            Finding.unless(
                bends || slopes, Kind.BAD_RAY, "curvature " + curvature + ", slope " + slope));
  }

  /** Towards a limit the activity b·t + c·t² must not rise, or peak within it, at b²/4|c|. */
  private static boolean stays(Row row, double[] x, double[] d, double[] step) {
    for (Row side : List.of(row, row.times(BigDecimal.ONE.negate()))) {
      BigDecimal limit = side.range().upper();
      if (limit != null) {
        double b = side.slope(x, d).doubleValue();
        double c = side.curvature(d).doubleValue();
        double room = limit.subtract(side.activity(x)).doubleValue() + Margins.RAY * side.terms(x);
        boolean rises = b > Margins.RAY * side.slopeTerms(x, step);
        if (c > Margins.RAY * side.quadraticTerms(step)
            || (rises && (c >= 0 || b * b > -4 * c * room))) {
          return false;
        }
      }
    }
    return true;
  }

  static boolean coincide(Sample sample, double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .allMatch(j -> Math.abs(x[j] - y[j]) <= Margins.SAME_POINT * sample.units()[j]);
  }

  private static double violation(Row row, double[] x) {
    return row.shortfall(x).abs().doubleValue();
  }
}
