package dev.gqp.relax.convex;

import dev.gqp.convex.cone.Affine;
import dev.gqp.convex.cone.Cone;
import dev.gqp.convex.cone.ConicModel;
import dev.gqp.convex.cone.ConicSolution;
import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * What multipliers prove of a {@link ConicModel}. For z and v(x) in a cone, zᵀv(x) ≥ 0. So a {@link
 * DualBound} may treat the forms as equations v(x) = 0, as long as their multipliers lie in the
 * cone.
 */
public final class ConicBound {
  /** The work for a correction of the multipliers in rational arithmetic. */
  private static final long CORRECTION_WORK = 100_000_000;

  private final ConicModel model;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final double[] lower;
  private final double[] upper;
  private final Effort effort;
  private double[] reduced = {};
  private Relaxation.Minimum best =
      new Relaxation.Minimum(Double.NEGATIVE_INFINITY, 0, new double[0]);

  /** What it proves holds for the points of the region that are in the ranges of the model. */
  public ConicBound(ConicModel model, Region region, Effort effort) {
    this.model = model;
    this.effort = effort;
    problem = model.problem();
    List<Row> forms =
        model.cones().stream().flatMap(cone -> cone.forms().stream()).map(Affine::asRow).toList();
    matrix =
        forms.isEmpty()
            ? problem.matrix()
            : problem.matrix().above(Row.matrixOf(forms, problem.variables()));
    lower =
        DoubleStream.concat(DoubleStream.of(region.lower()), forms.stream().mapToDouble(Row::lower))
            .toArray();
    upper =
        DoubleStream.concat(DoubleStream.of(region.upper()), forms.stream().mapToDouble(Row::upper))
            .toArray();
  }

  /** A bound on f, or −∞. It tries dearer evidence until one is enough. */
  public Relaxation.Minimum of(ConicSolution solution, double enough) {

    take(solution.evidence(), false);
    for (int tries = 0; tries < 2 && !reaches(enough); tries++) {
      ConicSolution.Evidence sharp = solution.sharpened(tries > 0);
      take(sharp, false);
      if (!reaches(enough) && Double.isFinite(enough)) {
        effort.attempt(CORRECTION_WORK, () -> take(sharp, true));
      }
    }
    return best;
  }

  /** The reduced costs behind the best bound so far. */
  public double[] reduced() {
    return reduced;
  }

  private boolean reaches(double enough) {
    return best.bound() + best.noise() >= enough;
  }

  private void take(ConicSolution.Evidence evidence, boolean corrects) {
    double[] x = evidence.point();
    Objective objective = Objective.of(problem);
    DualBound dual =
        corrects
            ? DualBound.of(
                matrix,
                objective,
                x,
                inCones(evidence.multipliers(), cone -> Tolerances.POINT_ERROR),
                lower,
                upper,
                effort)
            : DualBound.keepingMultipliers(
                matrix,
                objective,
                x,
                inCones(evidence.multipliers(), cone -> Tolerances.DATA_ROUNDING),
                lower,
                upper);
    double terms = problem.objectiveTerms(x);
    double bound =
        problem.objective(x)
            + dual.safeDrop()
            - Tolerances.ROUNDING * terms
            - worthOfRounding(x, dual);
    for (int j = 0; j < x.length; j++) {
      double distance = Math.max(x[j] - lower[j], upper[j] - x[j]);
      bound -= model.shortfall()[j] > 0 ? model.shortfall()[j] * distance * distance : 0;
    }
    effort.spend(10L * (matrix.entries() + problem.hessian().entries() + lower.length));
    if (Double.isFinite(bound)
        && bound > best.bound()
        && (!corrects || staysInCones(dual, cone -> 0))) {
      reduced = dual.reduced();
      best = new Relaxation.Minimum(bound, Tolerances.BOUND_NOISE * (terms + dual.terms()), x);
    }
  }

  /** The forms are those of rows that may be off by e, their rounding: v₀ needs √(v₀² + e) − v₀. */
  private double worthOfRounding(double[] x, DualBound dual) {
    double worth = 0;
    int axis = problem.rows();
    for (Cone cone : model.cones()) {
      double error =
          Tolerances.ROUNDING * problem.quadraticRows().get(cone.row()).terms(x, j -> true);
      double height = Math.max(0, matrix.dot(axis, x) - lower[x.length + axis]);
      worth +=
          error == 0
              ? 0
              : dual.reduced()[x.length + axis]
                  * error
                  / (height + Math.sqrt(height * height + error));
      axis += cone.forms().size();
    }
    return worth;
  }

  /** A correction moves the multipliers, and knows them only to within a drift. */
  private boolean staysInCones(DualBound dual, ToDoubleFunction<Cone> margin) {
    double[] used = Arrays.copyOfRange(dual.reduced(), problem.variables(), lower.length);
    return Arrays.equals(
        used, inCones(used, cone -> margin.applyAsDouble(cone) + 4 * Tolerances.EQUATION_DRIFT));
  }

  /** Whether no point of the region meets the rows exactly. */
  public boolean provesEmpty(ConicSolution solution) {
    return provesEmpty(solution.evidence()) || provesEmpty(solution.sharpened(true));
  }

  /** No point shows what the rounding of the forms is worth, so the multipliers spare its share. */
  boolean provesEmpty(ConicSolution.Evidence evidence) {
    double[] zero = new double[problem.variables()];
    double[] nearest = zero.clone();
    Vectors.clampAll(nearest, lower, upper);
    DualBound dual =
        DualBound.strict(
            matrix,
            zero,
            nearest,
            inCones(evidence.multipliers(), cone -> cone.error() + Tolerances.POINT_ERROR),
            lower,
            upper,
            effort);
    return staysInCones(dual, Cone::error) && dual.isPositive(effort);
  }

  /** Raises the first multiplier of each cone until they lie in it, with a relative margin. */
  private double[] inCones(double[] given, ToDoubleFunction<Cone> margin) {
    double[] multipliers = given.clone();
    int axis = problem.rows();
    for (Cone cone : model.cones()) {
      CompensatedSum squares = new CompensatedSum();
      for (int i = axis + 1; i < axis + cone.forms().size(); i++) {
        multipliers[i] = Math.abs(multipliers[i]) < Tolerances.UNDERFLOW ? 0 : multipliers[i];
        squares.addProduct(multipliers[i], multipliers[i]);
      }
      double least = Math.sqrt(squares.roundedUp()) * (1 + margin.applyAsDouble(cone));
      multipliers[axis] = multipliers[axis] >= least ? multipliers[axis] : least;
      axis += cone.forms().size();
    }
    return multipliers;
  }
}
