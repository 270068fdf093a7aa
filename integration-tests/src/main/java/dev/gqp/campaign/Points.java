package dev.gqp.campaign;

import dev.gqp.campaign.Finding.Kind;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Checks points and rays against a program, in exact decimals. */
final class Points {

  private Points() {}

  static boolean isFinite(double[] x) {
    return Arrays.stream(x).allMatch(Double::isFinite);
  }

  /** Whether integers are whole and each row holds to a share of its terms. */
  static boolean isFeasible(Sample sample, double[] x, double share) {
    Program program = sample.program();
    if (x.length != program.size() || !isFinite(x)) {
      return false;
    }
    double[] reach = sample.reach(x);
    return IntStream.range(0, x.length)
            .allMatch(j -> !program.columns().get(j).integer() || x[j] == Math.rint(x[j]))
        && program.constraints().stream()
            .allMatch(row -> violation(row, row.range(), x) <= share * row.terms(reach));
  }

  /** Asks ojAlgo's validate, and excuses rows that no point of 14 decimals is sure to meet. */
  static Finding validate(Program program, double[] x) {
    ExpressionsBasedModel model = program.toModel();
    if (model.validate(Optimisation.Result.of(0, Optimisation.State.FEASIBLE, x))) {
      return Finding.RIGHT;
    }
    double[] rounding =
        Arrays.stream(x).map(v -> Margins.DECIMALS + Margins.SPACING * Math.abs(v)).toArray();
    for (Row row : program.constraints()) {
      BigDecimal activity = row.activity(x);
      double limit = row.range().nearest(activity).doubleValue();
      double violation = violation(row, row.range(), x);
      if (violation > row.terms(rounding)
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
    boolean stays =
        program.constraints().stream()
            .allMatch(
                row ->
                    violation(row, row.range().recession(), d)
                        <= Margins.FEASIBILITY * row.terms(step));
    double curvature = program.sign() * program.curvature(d);
    double slope = program.sign() * program.slope(x, d);
    double terms = program.quadraticTerms(step);
    boolean bends = curvature < -Margins.SPACING * terms;
    boolean slopes = curvature <= Margins.FEASIBILITY * terms && slope < 0;
    return Finding.unless(stays, Kind.BAD_RAY, "it leaves the region")
        .or(
            Finding.unless(
                bends || slopes, Kind.BAD_RAY, "curvature " + curvature + ", slope " + slope));
  }

  static boolean coincide(Sample sample, double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .allMatch(j -> Math.abs(x[j] - y[j]) <= Margins.SAME_POINT * sample.units()[j]);
  }

  private static double violation(Row row, Range range, double[] x) {
    BigDecimal activity = row.activity(x);
    return range.nearest(activity).subtract(activity).abs().doubleValue();
  }
}
