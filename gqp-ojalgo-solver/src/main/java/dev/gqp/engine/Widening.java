package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.RowTolerance;
import dev.gqp.core.problem.Switches;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Scaling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Problems whose rows are widened by what a returned point may miss them by. */
final class Widening {
  private static final int ROUNDED_DIGITS = 10;

  private Widening() {}

  /** Whether some coefficient or limit is a fraction of so many digits that it may be rounded. */
  static boolean hasRoundedData(Problem problem) {
    Stream.Builder<BigDecimal> quadratic = Stream.builder();
    for (QuadraticRow row : problem.quadraticRows().rows()) {
      row.forEachTerm((i, j, value) -> quadratic.add(BigDecimal.valueOf(value)));
      DoubleStream.of(row.lower(), row.upper())
          .filter(Double::isFinite)
          .mapToObj(BigDecimal::valueOf)
          .forEach(quadratic);
    }
    return Stream.of(
            problem.matrix().written(),
            problem.writtenLimits(),
            quadratic.build().toArray(BigDecimal[]::new))
        .filter(Objects::nonNull)
        .flatMap(Arrays::stream)
        .filter(datum -> datum != null && datum.precision() >= ROUNDED_DIGITS)
        .map(BigDecimal::stripTrailingZeros)
        .anyMatch(datum -> datum.scale() > 0 && datum.precision() >= ROUNDED_DIGITS);
  }

  /** Widens by a share of the tolerance at a point. Null if no row has any. */
  static @Nullable Problem at(Problem problem, double[] x, double share) {
    int n = problem.variables();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    @Nullable BigDecimal[] written = Arrays.copyOf(problem.writtenLimits(), 2 * lower.length);
    boolean any = false;
    for (int own = n; own < lower.length; own++) {
      double by = share * RowTolerance.ofAnswer(problem, own - n, x);
      any |= by > 0;
      lower[own] = moved(lower[own], -by, written, Facet.lower(own));
      upper[own] = moved(upper[own], by, written, Facet.upper(own));
    }
    List<QuadraticRow> quadratic = new ArrayList<>();
    for (QuadraticRow row : problem.quadraticRows().rows()) {
      boolean inexact = !IntStream.of(row.column()).allMatch(problem::isInteger);
      double by = inexact ? share * RowTolerance.ofAnswer(problem, row, x) : 0;
      any |= by > 0;
      quadratic.add(row.withLimits(row.lower() - by, row.upper() + by));
    }
    return !any
        ? null
        : new Problem(
            problem.hessian(),
            problem.cost(),
            problem.constant(),
            problem.matrix(),
            lower,
            upper,
            problem.integer(),
            written,
            Switches.NONE,
            problem.quadraticRows().map(quadratic::get));
  }

  /** In decimals, because beside a big-M the step is far below the precision of a double. */
  private static double moved(double limit, double by, @Nullable BigDecimal[] written, int facet) {
    if (Double.isInfinite(limit) || by == 0) {
      return limit;
    }
    BigDecimal given = written[facet];
    BigDecimal exact =
        given != null && given.doubleValue() == limit ? given : new BigDecimal(limit);
    BigDecimal sum = exact.add(BigDecimal.valueOf(by));
    written[facet] = sum;
    return sum.doubleValue();
  }

  /** The problem that holds every point within the tolerance. Null if no row has any. */
  static @Nullable Problem full(Problem problem, Effort effort) {
    double[] unit = Scaling.of(Presolve.ofLimits(problem, effort).reduced()).unit();
    double[] size = new double[problem.variables()];
    double counted =
        Tolerances.COUNTED_SIZE * Tolerances.FEASIBILITY / Tolerances.ANSWER_FEASIBILITY;
    Arrays.setAll(
        size, j -> Math.min(counted * unit[j], reach(problem.lower(), problem.upper(), j)));
    Problem wide = at(problem, size, 1);
    if (wide == null) {
      return null;
    }
    // The rows limit the variables, and with them the tolerance.
    Region ranges = Propagation.rangesOf(wide, effort);
    if (ranges.isEmpty()) {
      return wide;
    }
    Arrays.setAll(size, j -> Math.min(size[j], reach(ranges.lower(), ranges.upper(), j)));
    return at(problem, size, 1);
  }

  private static double reach(double[] lower, double[] upper, int j) {
    return Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
  }
}
