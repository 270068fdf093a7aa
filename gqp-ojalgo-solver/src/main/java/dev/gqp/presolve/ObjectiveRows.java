package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Status;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts back into the objective what a model says as min t subject to g(x) ≤ t, or g(x) = t. The
 * variable t is fixed at zero and its own bounds are left out, so the result is a relaxation.
 */
public final class ObjectiveRows implements Reduction {

  /**
   * A variable that occurs only in the objective and as a linear term of one quadratic row.
   *
   * @param slack the row's value less the limit that the objective presses it against
   * @param multiplier that row's, which is the variable's cost over its entry
   */
  private record Carrier(
      int variable, int row, double entry, Polynomial slack, Fraction multiplier) {

    /** The value at which the row is at its limit. The variable is zero in y. */
    double valueAt(double[] y) {
      Polynomial.Estimate rest = slack.estimateAt(y);
      boolean accurate = rest.error() <= Tolerances.LAST_DIGITS * Math.abs(rest.value());
      return -(accurate ? rest.value() : slack.exactlyAt(y).toDouble()) / entry;
    }

    /** Whether the objective falls as the variable rises. */
    boolean rises() {
      return multiplier.signum() * entry < 0;
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    List<Carrier> carriers = carriersOf(problem);
    if (carriers.isEmpty()) {
      return null;
    }
    Polynomial.Builder objective = new Polynomial.Builder().add(problem.objective());
    List<Domain> domains = new ArrayList<>(problem.domains());
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    for (Carrier carrier : carriers) {
      Fraction weight = carrier.multiplier.negated();
      carrier.slack.forEachTerm((i, j, value) -> objective.add(i, j, weight.times(value)));
      objective.add(-1, -1, weight.times(carrier.slack.constant()));
      domains.set(carrier.variable, domains.get(carrier.variable).fixedAt(Fraction.ZERO));
      rows.set(carrier.row, ExactRow.FREE);
    }
    ExactProblem reduced = new ExactProblem(domains, objective.build(), rows);
    return new Reduced(reduced, new Carriers(problem, reduced.objective(), carriers));
  }

  /** Whether a bound may stop a carrier on its way down, so that the relaxation is a true one. */
  public static boolean relaxes(ExactProblem problem) {
    return carriersOf(problem).stream()
        .anyMatch(carrier -> problem.domain(carrier.variable).end(carrier.rises()).isFinite());
  }

  private static List<Carrier> carriersOf(ExactProblem problem) {
    List<Carrier> carriers = new ArrayList<>();
    BitSet factors = problem.factorsOfRows();
    if (factors.isEmpty()) {
      return carriers;
    }
    problem.objective().markFactors(factors);
    int[] occurrences = problem.occurrences();
    for (int i = 0; i < problem.rows().size(); i++) {
      ExactRow row = problem.row(i);
      Polynomial form = row.form();
      for (int a = 0; !form.isLinear() && form.second(a) < 0; a++) {
        int t = form.first(a);
        Fraction cost = problem.objective().coefficientOf(t, -1);
        Fraction limit = row.limit(cost.signum() != form.coefficient(a).signum());
        if (cost.signum() != 0
            && limit.isFinite()
            && occurrences[t] == 1
            && !factors.get(t)
            && !problem.isInteger(t)
            && !problem.domain(t).isFixed()) {
          carriers.add(
              new Carrier(
                  t,
                  i,
                  form.rounded(a),
                  form.withConstant(limit.negated()),
                  cost.over(form.coefficient(a))));
          break;
        }
      }
    }
    return carriers;
  }

  /**
   * The carriers are not affine in the other variables, so a checkpoint's map leaves them at zero.
   */
  private record Carriers(ExactProblem problem, Polynomial objective, List<Carrier> all)
      implements Transform {

    @Override
    public double[] reduce(double[] x) {
      double[] y = x.clone();
      all.forEach(carrier -> y[carrier.variable] = 0);
      return y;
    }

    @Override
    public double[] restore(double[] point) {
      double[] y = reduce(point);
      double[] x = y.clone();
      all.forEach(
          carrier ->
              x[carrier.variable] = problem.domain(carrier.variable).clamp(carrier.valueAt(y)));
      return x;
    }

    /** A carrier that its bound has stopped leaves its row slack, or broken. */
    @Override
    public boolean rejects(double[] x) {
      for (Carrier carrier : all) {
        double bound = problem.domain(carrier.variable).end(carrier.rises()).toDouble();
        if (x[carrier.variable] == bound
            && Math.abs(carrier.slack.valueAt(x))
                > Feasibility.toleranceAt(problem, problem.row(carrier.row), x)) {
          return true;
        }
      }
      return false;
    }

    /**
     * Along a ray a carrier is a parabola, which ends up where its curvature or its slope points.
     */
    @Override
    public boolean rejects(Ray ray) {
      double[] d = ray.direction();
      for (Carrier carrier : all) {
        Curvature curvature = Curvature.along(carrier.slack.hessian(d.length), d);
        double way =
            curvature.isPositive() || curvature.isNegative()
                ? -curvature.value() / carrier.entry
                : d[carrier.variable];
        if (way != 0 && problem.domain(carrier.variable).end(way > 0).isFinite()) {
          return true;
        }
      }
      return false;
    }

    /** Its other bound can cut off the relaxation's best point, which leaves the gap open. */
    @Override
    public boolean doubts(Status status, double bound) {
      return status == Status.UNDECIDED && all.stream().anyMatch(this::hasBound);
    }

    private boolean hasBound(Carrier carrier) {
      Domain domain = problem.domain(carrier.variable);
      return domain.lower().isFinite() || domain.upper().isFinite();
    }

    /**
     * Starts where the objective falls from the first step on, since the carriers move in a line.
     */
    @Override
    public Ray restoreRay(Ray ray) {
      double[] d = ray.direction().clone();
      double[] y = ray.point().clone();
      double slope = Vectors.dot(objective.gradientAt(y), d, d.length);
      Curvature curvature = Curvature.along(objective.hessian(d.length), d);
      Vectors.axpy(
          curvature.isNegative() ? Math.max(0, Math.ceil(-slope / curvature.value()) + 1) : 0,
          d,
          y,
          y.length);
      for (Carrier carrier : all) {
        double rate =
            -Vectors.dot(carrier.slack.gradientAt(y), ray.direction(), d.length) / carrier.entry;
        ExactRow row = problem.row(carrier.row);
        // A carrier that falls a little more slowly than it may keeps its row despite rounding.
        double lag =
            row.lower().isFinite() && row.upper().isFinite()
                ? 0
                : Tolerances.SMALL * Math.abs(rate);
        d[carrier.variable] = carrier.rises() ? rate - lag : rate + lag;
      }
      return new Ray(restore(y), d);
    }

    @Override
    public double[] restoreDuals(double[] x, double[] duals) {
      double[] restored = duals.clone();
      all.forEach(carrier -> restored[carrier.row] = carrier.multiplier.toDouble());
      return restored;
    }
  }
}
