package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The convexity test of the paper, (11) to (15): pivot on positive diagonal entries until none is
 * left, or a negative one appears. The directions are carried along, so that a negative entry comes
 * with its direction. Near zero, the pivoted entries are mostly rounding error; there they are
 * recomputed from Q, which decides semidefinite forms and zero diagonals as well.
 */
public final class PrincipalPivoting {
  private final SparseMatrix q;
  private final double sign;
  private final Effort effort;
  private final double[][] directions;
  private final double[][] form;

  /** For each diagonal entry, the size that its error is relative to. */
  private final double[] terms;

  private int size;

  private PrincipalPivoting(Face face, double sign, Effort effort) {
    this.sign = sign;
    this.effort = effort;
    q = face.problem().hessian();
    size = face.dimension();
    directions = new double[size][];
    form = new double[size][];
    terms = new double[size];
    double[] reach = new double[q.rows()];
    for (int j = 0; j < reach.length; j++) {
      for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
        reach[j] += Math.abs(q.value()[at]);
      }
    }
    for (int a = 0; a < size; a++) {
      directions[a] = face.directions()[a].clone();
      form[a] = face.hessian()[a].clone();
      Vectors.scale(sign, form[a], size);
      for (int j = 0; j < reach.length; j++) {
        terms[a] += reach[j] * directions[a][j] * directions[a][j];
      }
      effort.spend(2L * directions[a].length);
    }
  }

  public static Shape shapeOf(Face face, Effort effort) {
    Shape shape = new PrincipalPivoting(face, 1, effort).run();
    return effort.run().rejectsFactorisation() ? new Shape.Unknown() : shape;
  }

  public static boolean isConcave(Face face, Effort effort) {
    return new PrincipalPivoting(face, -1, effort).run() instanceof Shape.Convex;
  }

  private Shape run() {
    boolean fresh = false;
    while (size > 0) {
      double doubt = fresh ? 0 : Tolerances.PIVOTED_CURVATURE;
      int pivot = -1;
      for (int a = 0; a < size; a++) {
        if (!Double.isFinite(form[a][a])) {
          return new Shape.Unknown();
        }
        if (form[a][a] < -doubt * terms[a] && curvesDown(directions[a])) {
          return new Shape.Nonconvex(directions[a]);
        }
        if (form[a][a] > doubt * terms[a] && (pivot < 0 || form[a][a] > form[pivot][pivot])) {
          pivot = a;
        }
      }
      Shape lopsided = pivot < 0 ? null : shapeIfLopsided(pivot);
      if (lopsided != null) {
        return lopsided;
      } else if (pivot >= 0) {
        eliminate(pivot);
        fresh = false;
      } else if (fresh) {
        return shapeOfZeroDiagonal();
      } else {
        recompute();
        fresh = true;
      }
    }
    return new Shape.Convex(List.of());
  }

  private boolean curvesDown(double[] direction) {
    Curvature curvature = Curvature.along(q, direction);
    return sign > 0 ? curvature.isNegative() : curvature.isPositive();
  }

  /**
   * A cross term far above the largest diagonal entry shows negative curvature on a pair.
   * Eliminating it could drown a direction in the pivot's, and the face would lose a dimension.
   */
  private @Nullable Shape shapeIfLopsided(int pivot) {
    for (int a = 0; a < size; a++) {
      double factor = form[pivot][a] / form[pivot][pivot];
      if (Math.abs(factor) > Tolerances.FAR) {
        double[] pair = directions[a].clone();
        Vectors.axpyCancelling(-factor, directions[pivot], pair, Tolerances.CERTAIN);
        effort.spend(q.entries() + pair.length);
        if (curvesDown(pair)) {
          return new Shape.Nonconvex(pair);
        } else if (Math.abs(factor) * Tolerances.CANCELLATION > 1) {
          return new Shape.Unknown();
        }
      }
    }
    return null;
  }

  /** The Gaussian exchange (15), which makes the other directions conjugate to the pivot's. */
  private void eliminate(int pivot) {
    swap(pivot, --size);
    double[] row = form[size];
    for (int a = 0; a < size; a++) {
      double factor = row[a] / row[size];
      if (factor != 0) {
        Vectors.axpy(-factor, row, form[a], size);
        Face.subtract(factor, directions[size], directions[a]);
        terms[a] += factor * factor * terms[size];
        effort.spend(2L * directions[a].length);
      }
    }
  }

  private void swap(int a, int b) {
    Collections.swap(Arrays.asList(directions), a, b);
    Collections.swap(Arrays.asList(form), a, b);
    swap(terms, a, b);
    for (int k = 0; k <= b; k++) {
      swap(form[k], a, b);
    }
  }

  private static void swap(double[] values, int a, int b) {
    double kept = values[a];
    values[a] = values[b];
    values[b] = kept;
  }

  /** Recomputes the remaining entries from Q, and zeroes those within rounding of their terms. */
  private void recompute() {
    double[] product = new double[q.rows()];
    double[] absolute = new double[q.rows()];
    for (int a = 0; a < size; a++) {
      for (int j = 0; j < product.length; j++) {
        product[j] = sign * q.dot(j, directions[a]);
        absolute[j] = q.absoluteDot(j, directions[a]);
      }
      // A diagonal entry is second order in the errors of its direction, the others first order.
      for (int b = 0; b <= a; b++) {
        double value = 0;
        double sum = 0;
        for (int j = 0; j < product.length; j++) {
          value += product[j] * directions[b][j];
          sum += absolute[j] * Math.abs(directions[b][j]);
        }
        form[a][b] = Math.abs(value) <= Tolerances.ROUNDING * sum ? 0 : value;
        form[b][a] = form[a][b];
        terms[a] = sum;
      }
      effort.spend(2L * q.entries() + (long) a * product.length);
    }
  }

  /** With a zero diagonal, as in x·y, any other entry gives negative curvature on a pair. */
  private Shape shapeOfZeroDiagonal() {
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        if (form[a][b] != 0) {
          double balance =
              terms[a] > 0 && terms[b] > 0 ? Math.sqrt(terms[a] / terms[b]) : pairWeight(a, b);
          double[] pair = directions[a].clone();
          // However small its weight, the second direction is what bends the pair.
          Vectors.axpyCancelling(
              -Math.copySign(balance, form[a][b]), directions[b], pair, Tolerances.CERTAIN);
          effort.spend(q.entries() + pair.length);
          if (curvesDown(pair)) {
            return new Shape.Nonconvex(pair);
          }
        }
      }
    }
    return new Shape.Convex(new ArrayList<>(Arrays.asList(directions).subList(0, size)));
  }

  /** A weight for b at which the cross term outweighs the rounding of the one that has terms. */
  private double pairWeight(int a, int b) {
    double cross = Math.abs(form[a][b]);
    return terms[a] > 0 ? terms[a] / cross : terms[b] > 0 ? cross / terms[b] : 1;
  }
}
