package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The restriction of f to the affine hull of a face, equation (10) of the paper: a basis Z of the
 * face's directions, each over all coordinates, and the Hessian ZᵀQZ. Never written once made.
 */
public record Face(Problem problem, double[][] directions, double[][] hessian)
    implements WarmStart {

  /** Whether the faces of a problem are small enough to be formed. */
  public static boolean fits(Problem problem) {
    return (long) problem.variables() * problem.coordinates() <= Limits.FACE;
  }

  /** The face of a region, with its integer variables either held or let move. */
  public static Face of(Region region, boolean moveIntegers, Effort effort) {
    return along(region.problem(), directionsOf(region, moveIntegers, effort), effort);
  }

  /** The face that these directions span. */
  public static Face along(Problem problem, double[][] directions, Effort effort) {
    double[][] hessian = new double[directions.length][directions.length];
    double[] product = new double[problem.variables()];
    for (int a = 0; a < directions.length; a++) {
      Arrays.fill(product, 0);
      for (int j = 0; j < product.length; j++) {
        if (directions[a][j] != 0) {
          problem.hessian().addRowTo(j, directions[a][j], product);
          effort.spend(problem.hessian().entries(j));
        }
      }
      for (int b = 0; b <= a; b++) {
        hessian[a][b] = Vectors.dot(product, directions[b], product.length);
        hessian[b][a] = hessian[a][b];
      }
      effort.spend((a + 4L) * product.length / 2);
    }
    return new Face(problem, directions, hessian);
  }

  /** A basis of the directions that move no fixed coordinate. */
  public static double[][] directionsOf(Region region, boolean moveIntegers, Effort effort) {
    Problem problem = region.problem();
    int n = problem.variables();
    List<double[]> basis = new ArrayList<>();
    double[][] ofVariable = new double[n][];
    for (int j = 0; j < n; j++) {
      if (!region.isFixed(j) && (moveIntegers || !problem.isInteger(j))) {
        ofVariable[j] = new double[problem.coordinates()];
        ofVariable[j][j] = 1;
        basis.add(ofVariable[j]);
        effort.spend(problem.coordinates());
      }
    }
    for (int i = 0; i < problem.rows(); i++) {
      for (int at = problem.matrix().start()[i]; at < problem.matrix().start()[i + 1]; at++) {
        double[] direction = ofVariable[problem.matrix().column()[at]];
        if (direction != null) {
          direction[n + i] = problem.matrix().value()[at];
        }
      }
    }
    for (int j = n; j < problem.coordinates(); j++) {
      if (region.isFixed(j)) {
        dropResidues(problem, basis, j);
      }

      int pivot = region.isFixed(j) ? steepest(basis, j) : -1;
      if (pivot >= 0) {
        double[] eliminated = basis.remove(pivot);
        for (double[] direction : basis) {
          if (direction[j] != 0) {
            subtract(direction[j] / eliminated[j], eliminated, direction);
            effort.spend(2L * direction.length);
          }
        }
      }
    }
    return basis.toArray(double[][]::new);
  }

  /** A row that depends on the others but for rounded data must not cost the face a dimension. */
  private static void dropResidues(Problem problem, List<double[]> basis, int own) {
    for (double[] direction : basis) {
      if (direction[own] != 0 && !isResidue(problem, direction, own)) {
        return;
      }
    }
    basis.forEach(direction -> direction[own] = 0);
  }

  /** Whether a coordinate's move may be only what is left of terms that should cancel. */
  static boolean isResidue(Problem problem, double[] direction, int coordinate) {
    int n = problem.variables();
    double terms =
        coordinate < n
            ? Vectors.largestMagnitude(direction, n)
            : problem.matrix().absoluteDot(coordinate - n, direction);
    return Math.abs(direction[coordinate]) <= Tolerances.CANCELLATION * terms;
  }

  public int dimension() {
    return directions.length;
  }

  /** Whether the coordinate varies on the face. */
  public boolean moves(int coordinate) {
    return steepest(Arrays.asList(directions), coordinate) >= 0;
  }

  /** The face on which one more coordinate is fixed, by one elimination step on Z and ZᵀQZ. */
  public Face fixing(int coordinate, Effort effort) {
    int p = steepest(Arrays.asList(directions), coordinate);
    if (p < 0) {
      return this;
    }
    int size = dimension() - 1;
    double[][] basis = new double[size][];
    double[][] reduced = new double[size][size];
    double[] factor = new double[size];
    for (int a = 0; a < size; a++) {
      int i = a < p ? a : a + 1;
      factor[a] = directions[i][coordinate] / directions[p][coordinate];
      basis[a] = directions[i];
      if (factor[a] != 0) {
        basis[a] = directions[i].clone();
        subtract(factor[a], directions[p], basis[a]);
      }
      for (int b = 0; b <= a; b++) {
        int j = b < p ? b : b + 1;
        reduced[a][b] =
            hessian[i][j]
                - factor[a] * hessian[p][j]
                - factor[b] * (hessian[i][p] - factor[a] * hessian[p][p]);
        reduced[b][a] = reduced[a][b];
      }
      effort.spend(2L * problem.coordinates());
    }
    return new Face(problem, basis, reduced);
  }

  /** Whether fixing these coordinates leaves a single point. */
  boolean isVertexOf(int[] coordinates, Effort effort) {
    Face rest = this;
    for (int coordinate : coordinates) {
      rest = rest.fixing(coordinate, effort);
    }
    return rest.dimension() == 0;
  }

  /** Subtracts a multiple of one direction from another, keeping exact zeros where terms cancel. */
  static void subtract(double factor, double[] source, double[] target) {
    Vectors.axpyCancelling(-factor, source, target, Tolerances.CERTAIN);
    Vectors.dropSmall(target, Tolerances.ROUNDING);
  }

  private static int steepest(List<double[]> basis, int coordinate) {
    int best = -1;
    double largest = 0;
    for (int a = 0; a < basis.size(); a++) {
      if (Math.abs(basis.get(a)[coordinate]) > largest) {
        largest = Math.abs(basis.get(a)[coordinate]);
        best = a;
      }
    }
    return best;
  }

  @Override
  public long bytes() {
    return 8L * dimension() * (dimension() + problem.coordinates());
  }
}
