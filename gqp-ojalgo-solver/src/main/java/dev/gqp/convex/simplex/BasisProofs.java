package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the present basis of a {@link RowSimplex}, its vertex x and its last expressed row into
 * proofs.
 */
final class BasisProofs {
  private static final int RAY_TRIALS = 3;

  /** The share of the gap by which a bound may lie below the value of its vertex. */
  private static final double BEARABLE_LOSS = 0.002;

  private final RowBasis basis;
  private final RowList list;
  private final double[] x;
  private final int size;
  private final Effort effort;

  BasisProofs(RowBasis basis, RowList list, double[] x, Effort effort) {
    this.basis = basis;
    this.list = list;
    this.x = x;
    this.effort = effort;
    size = x.length;
  }

  /** By the multipliers of the basis, or by the perturbed ones if those prove more. */
  Certificate certify(double[] cost, double[] perturbed, double gap, boolean strict) {
    Certificate exact =
        evidence(basis.multipliers(cost), null, 0).bounding(cost, x.clone(), gap, strict, effort);
    if (!lost(exact, cost, gap)) {
      return exact;
    }
    Certificate other =
        evidence(perturbed.clone(), null, 0).bounding(cost, x.clone(), gap, strict, effort);
    return other.bound() > exact.bound() ? other : exact;
  }

  boolean lost(Certificate found, double[] cost, double gap) {
    return !(Vectors.dot(cost, x, size) - found.bound() <= BEARABLE_LOSS * gap + found.noise());
  }

  boolean restsOnStandIn() {
    return IntStream.range(0, size).anyMatch(j -> list.isAtStandIn(j, x[j]));
  }

  /** Whether a row that cannot be met might be, if the stand-ins were farther out. */
  boolean isHeldByStandIn(Row row, double way) {
    return list.isStandIn(row, way)
        || Arrays.stream(basis.used, 0, basis.usedCount)
            .anyMatch(
                p ->
                    Math.abs(basis.weight.get(p)) > Tolerances.PIVOT
                        && list.isStandIn(basis.members[p], -way * basis.weight.get(p)));
  }

  boolean provesEmpty(Row row, double way, boolean correct) {
    double[] y = new double[size];
    Arrays.setAll(y, p -> -way * basis.weight.get(p));
    return evidence(y, RowBasis.isRange(row) ? null : row, way).provesEmpty(correct, effort);
  }

  /**
   * The ray of a row that cannot be met may prove too little for emptiness, where the rows'
   * allowances count. A finite step along it can still reach the cutoff.
   */
  Certificate alongRay(
      double[] cost, Row row, double way, double least, double cutoff, double gap) {
    double[] start = basis.multipliers(cost);
    for (int k = 1; k <= RAY_TRIALS && least > 0 && Double.isFinite(least); k++) {
      double step = way * Math.scalb(least, 3 * k - 2);
      double[] y = new double[size];
      Arrays.setAll(y, p -> start[p] - step * basis.weight.get(p));
      Certificate found =
          evidence(y, RowBasis.isRange(row) ? null : row, step)
              .bounding(cost, x.clone(), gap, false, effort);
      if (found.bound() >= cutoff) {
        return found;
      }
    }
    return Certificate.NONE;
  }

  private Certificate.Evidence evidence(double[] y, @Nullable Row further, double ofFurther) {
    List<Row> rows = new ArrayList<>();
    double[] multipliers = new double[size + 1];
    if (list.isOpen()) {
      // The residue of a zero would leave a slope towards an infinite end.
      Vectors.dropSmall(y, Tolerances.ROUNDING);
    }
    for (int p = 0; p < size; p++) {
      if (y[p] != 0 && !RowBasis.isRange(basis.members[p])) {
        multipliers[rows.size()] = y[p];
        rows.add(basis.members[p]);
      }
    }
    if (further != null) {
      multipliers[rows.size()] = ofFurther;
      rows.add(further);
    }
    return new Certificate.Evidence(
        list.lower, list.upper, rows, Arrays.copyOf(multipliers, rows.size()));
  }
}
