package dev.gqp.node.face;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * f is strictly convex on the minimiser's own face. So the interior variables must leave no
 * direction without positive curvature, and a variable that would complete one is on a limit.
 *
 * <p>On a box this puts variables with Qⱼⱼ ≤ 0 on their ends. On a simplex it limits supports to
 * cliques, and in a concave network it limits the interior arcs to a forest.
 */
public final class CurvatureRule {
  private static final int MAX_INTERIOR = 100;

  private final Problem problem;
  private final boolean keepTies;
  private final Effort effort;

  /** The rows that may be tight and have an interior variable, solved for their pivots. */
  private final List<double[]> rows = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();

  /** Variables that cannot move without a row that no interior variable can make up for. */
  private final BitSet blocked = new BitSet();

  /** Directions P of the interior variables with PᵀQP = I, and QP. */
  private final List<double[]> conjugate = new ArrayList<>();

  private final List<double[]> products = new ArrayList<>();

  /** With {@code keepTies}, zero curvature rules nothing out, which keeps every minimiser. */
  public CurvatureRule(Problem problem, boolean keepTies, Effort effort) {
    this.problem = problem;
    this.keepTies = keepTies;
    this.effort = effort;
  }

  public void apply(Region region) {
    BitSet interior = interiorVariables(region);
    solveRows(region, interior);
    conjugate.clear();
    products.clear();
    for (int j = interior.nextSetBit(0); j >= 0; j = interior.nextSetBit(j + 1)) {
      if (!blocked.get(j) && isRuledOut(region, j, true)) {
        region.markEmpty();
        return;
      }
    }
    for (int j = blocked.nextClearBit(0);
        j < problem.variables();
        j = blocked.nextClearBit(j + 1)) {
      if (!region.isFixed(j)
          && !problem.isInteger(j)
          && !region.isTwoValued(j)
          && !problem.quadraticRows().hasVariable(j)
          && !region.isInterior(j)
          && isRuledOut(region, j, false)) {
        region.requireEnd(j);
      }
    }
  }

  /** Leaves out variables with no end at all: a line of minimisers may run along them. */
  private BitSet interiorVariables(Region region) {
    BitSet interior = new BitSet();
    int room = LinearSolver.prefersDense(problem) && Face.fits(problem) ? MAX_INTERIOR : 0;
    for (int j = 0; j < problem.variables() && room > 0; j++) {
      if (region.isInterior(j)
          && !problem.quadraticRows().hasVariable(j)
          && (Double.isFinite(region.lower()[j]) || Double.isFinite(region.upper()[j]))) {
        interior.set(j);
        room--;
      }
    }
    return interior;
  }

  /** Gauss–Jordan elimination that pivots on interior variables only. */
  private void solveRows(Region region, BitSet interior) {
    SparseMatrix matrix = problem.matrix();
    int n = problem.variables();
    rows.clear();
    pivots.clear();
    blocked.clear();
    for (int i = 0; i < problem.rows(); i++) {
      if (region.isInterior(n + i)) {
        continue;
      }
      boolean touches = false;
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1] && !touches; at++) {
        touches = interior.get(matrix.column()[at]);
      }
      if (touches) {
        double[] row = new double[n];
        matrix.addRowTo(i, 1, row);
        addRow(row, interior);
      } else {
        for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
          blocked.set(matrix.column()[at]);
        }
      }
    }
    pivots.forEach(blocked::set);
    effort.spend(3L * matrix.entries() + 10L * n);
  }

  private void addRow(double[] row, BitSet interior) {
    for (int r = 0; r < rows.size(); r++) {
      eliminate(pivots.get(r), rows.get(r), row);
    }
    int pivot = -1;
    double largest = Tolerances.SMALL * Vectors.largestMagnitude(row, row.length);
    for (int j = interior.nextSetBit(0); j >= 0; j = interior.nextSetBit(j + 1)) {
      if (Math.abs(row[j]) > largest) {
        largest = Math.abs(row[j]);
        pivot = j;
      }
    }
    if (pivot < 0) {
      // A row with tiny interior entries could still bind through later pivots: freeze them too.
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          blocked.set(j);
          interior.clear(j);
        }
      }
      return;
    }
    Vectors.scale(1 / row[pivot], row, row.length);
    for (double[] earlier : rows) {
      eliminate(pivot, row, earlier);
    }
    rows.add(row);
    pivots.add(pivot);
  }

  private void eliminate(int pivot, double[] source, double[] target) {
    if (target[pivot] != 0) {
      Vectors.axpyCancelling(-target[pivot] / source[pivot], source, target, Tolerances.CERTAIN);
      effort.spend(source.length);
    }
  }

  /** Whether moving xⱼ, with the interior variables following at least cost, bends f downwards. */
  private boolean isRuledOut(Region region, int j, boolean remember) {
    if (rows.isEmpty() && conjugate.isEmpty() && !remember) {
      double diagonal = problem.hessian().get(j, j);
      return keepTies ? diagonal < 0 : diagonal <= 0;
    }
    int n = problem.variables();
    double[] direction = new double[n];
    direction[j] = 1;
    for (int r = 0; r < rows.size(); r++) {
      direction[pivots.get(r)] = -rows.get(r)[j];
    }
    for (int k = 0; k < conjugate.size(); k++) {
      Vectors.axpy(-Vectors.dot(products.get(k), direction, n), conjugate.get(k), direction, n);
    }
    Curvature curvature = Curvature.along(problem.hessian(), direction);
    effort.spend(
        (conjugate.size() + 2L) * n
            + (rows.size() + conjugate.size() + 1L) * problem.hessian().entries() / n);
    if (remember && curvature.value() > Tolerances.PIVOTED_CURVATURE * curvature.terms()) {
      Vectors.scale(1 / Math.sqrt(curvature.value()), direction, n);
      double[] product = new double[n];
      Arrays.setAll(product, k -> problem.hessian().dot(k, direction));
      conjugate.add(direction);
      products.add(product);
    }
    return (keepTies ? curvature.isNegative() : !curvature.isPositive())
        && Directions.keeps(problem, direction, i -> !region.isInterior(n + i), effort);
  }
}
