package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.RowSpace;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A region as a box with equations: z = middle + half·s with s ∈ [−1, 1]ᴺ and Es = 0, where s₀ = 1.
 * The free variables are lifted, and so are rows that may bind, which makes the product of any two
 * slacks a sparse cut.
 */
final class Lifting {

  /** Receives the term coefficient·sᵢsⱼ of a quadratic. */
  interface Terms {
    void add(int i, int j, double coefficient);
  }

  /**
   * A range is narrowed only if at most this share is left: less gain does not pay for the restart.
   */
  private static final double WORTHWHILE_SHARE = 0.75;

  /** Rows are lifted while they outnumber the variables by no more than this. */
  private static final int SPARE_ROWS = 10;

  final Region region;

  /** The order of the matrices: 1 + the lifted variables + the lifted rows. */
  final int size;

  /** The indices below this are s₀ and the variables. */
  final int variables;

  final int[] coordinate;

  /** The index of each coordinate, or 0 if it is not lifted. */
  final int[] indexOf;

  final double[] middle;
  final double[] half;
  final boolean[] twoValued;

  /** f as the packed coefficients of sᵢsⱼ, i ≥ j. */
  final double[] objective;

  /** The size that the rounding error of those is relative to. */
  final double objectiveTerms;

  /** The rows of E: independent, and orthonormal apart from their entries for s₀. */
  final double[][] equations;

  /** How far a point of the region can lie from the solution set of the computed E. */
  final double drift;

  /** The squares of rows, and then the limits of the others that may bind and are not lifted. */
  final Cut[] rowCuts;

  /** The limits of the quadratic rows. */
  final Cut[] curvedCuts;

  /** By coordinate. */
  final Map<Integer, TwoValuedRow> squares = new LinkedHashMap<>();

  private final Problem problem;
  private final double[] centre;

  Lifting(Region region, Effort effort) {
    this.region = region;
    problem = region.problem();
    int n = problem.variables();
    double[] lower = region.lower().clone();
    double[] upper = region.upper().clone();
    int[] free = IntStream.range(0, n).filter(j -> !region.isFixed(j)).toArray();
    int[] binding =
        IntStream.range(n, problem.coordinates())
            .filter(j -> !region.isFixed(j) && clipToActivity(j, lower, upper))
            .toArray();
    int lifted = binding.length <= n + SPARE_ROWS ? binding.length : 0;
    variables = 1 + free.length;
    size = variables + lifted;
    coordinate = new int[size];
    System.arraycopy(free, 0, coordinate, 1, free.length);
    System.arraycopy(binding, 0, coordinate, variables, lifted);
    indexOf = new int[problem.coordinates()];
    middle = new double[size];
    half = new double[size];
    twoValued = new boolean[size];
    centre = Arrays.copyOf(lower, n);
    for (int i = 1; i < size; i++) {
      int j = coordinate[i];
      indexOf[j] = i;
      middle[i] = (lower[j] + upper[j]) / 2;
      // A range near rounding size is widened: its equations would be mostly noise.
      double narrowest = Tolerances.NARROW_RANGE * (Tolerances.SMALL + Math.abs(middle[i]));
      half[i] = Math.max((upper[j] - lower[j]) / 2, narrowest);
      twoValued[i] = region.isTwoValued(j) && half[i] > narrowest;
      if (j < n) {
        centre[j] = middle[i];
      }
    }
    for (int own : binding) {
      TwoValuedRow row = TwoValuedRow.of(region, own - n, indexOf);
      if (row != null && IntStream.of(row.members()).allMatch(i -> twoValued[Math.abs(i) - 1])) {
        squares.put(own, row);
      }
    }
    rowCuts =
        Stream.concat(
                squares.keySet().stream().map(Cut::rowSquare),
                IntStream.of(binding)
                    .skip(lifted)
                    .filter(own -> !squares.containsKey(own))
                    .flatMap(own -> IntStream.of(Facet.lower(own), Facet.upper(own)))
                    .filter(
                        facet ->
                            Facet.limit(facet, lower, upper)
                                == Facet.limit(facet, region.lower(), region.upper()))
                    .mapToObj(Cut::rowLimit))
            .toArray(Cut[]::new);
    curvedCuts =
        IntStream.range(
                Facet.lower(problem.coordinates()),
                Facet.lower(problem.coordinates() + problem.quadraticRows().count()))
            .filter(
                facet ->
                    Double.isFinite(
                        Facet.isUpper(facet)
                            ? quadraticRow(facet).upper()
                            : quadraticRow(facet).lower()))
            .mapToObj(Cut::rowLimit)
            .toArray(Cut[]::new);
    objective = liftObjective();
    objectiveTerms = problem.objectiveTerms(centre) + Arrays.stream(objective).map(Math::abs).sum();
    RowSpace span = trustedEquations(effort);
    equations = span.basis().stream().map(this::constantFirst).toArray(double[][]::new);
    drift = span.distance();
    effort.spend(4L * problem.hessian().entries() + 8L * problem.matrix().entries());
  }

  /** Narrows a row's range to what the box allows, and tells whether the row cuts the box. */
  private boolean clipToActivity(int own, double[] lower, double[] upper) {
    int row = own - problem.variables();
    double least = Activity.least(problem.matrix(), row, 1, lower, upper).safeValue();
    double most = -Activity.least(problem.matrix(), row, -1, lower, upper).safeValue();
    double negligible = Tolerances.PIVOT * (most - least);
    boolean cuts = lower[own] > least + negligible || upper[own] < most - negligible;
    lower[own] = Math.max(lower[own], least);
    upper[own] = Math.min(upper[own], most);
    return cuts;
  }

  private double[] liftObjective() {
    double[] lifted = new double[Packed.length(size)];
    double[] gradient = problem.gradient(centre);
    SparseMatrix q = problem.hessian();
    lifted[0] = problem.objective(centre);
    for (int i = 1; i < variables; i++) {
      int j = coordinate[i];
      lifted[Packed.index(i, 0)] = gradient[j] * half[i];
      for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
        int k = indexOf[q.column()[at]];
        if (k > 0 && k <= i) {
          lifted[Packed.index(i, k)] = q.value()[at] * half[i] * half[k] * (k == i ? 0.5 : 1);
        }
      }
    }
    return lifted;
  }

  /** Leaving out an equation that rounding would swamp only relaxes the region. */
  private RowSpace trustedEquations(Effort effort) {
    RowSpace span = new RowSpace(size - 1);
    for (int own = problem.variables(); own < problem.coordinates(); own++) {
      int index = indexOf[own];
      if (!region.isFixed(own) && index == 0) {
        continue;
      }
      // The constant goes last here.
      double[] equation = new double[size];
      double level = index == 0 ? region.lower()[own] : middle[index];
      expandRow(own, 1, level, (i, zero, value) -> equation[i == 0 ? size - 1 : i - 1] += value);
      if (index > 0) {
        equation[index - 1] -= half[index];
      }
      double terms = problem.matrix().absoluteDot(own - problem.variables(), centre);
      for (double entry : equation) {
        terms += Math.abs(entry);
      }
      span.add(equation, Tolerances.DATA_ROUNDING * terms, Tolerances.EQUATION_DRIFT);
      effort.spend(span.work());
    }
    return span;
  }

  private double[] constantFirst(double[] equation) {
    double[] rotated = new double[size];
    rotated[0] = equation[size - 1];
    System.arraycopy(equation, 0, rotated, 1, size - 1);
    return rotated;
  }

  /** Whether there are no rows, or a good part of the variables is two-valued. */
  boolean isBoxLike() {
    return problem.rows() == 0
        || 4 * IntStream.range(1, variables).filter(i -> twoValued[i]).count() >= variables;
  }

  /** The point of the equations' solution set that is nearest to the middle of the box. */
  double[] nearestToMiddle() {
    double[] s = new double[size];
    for (double[] equation : equations) {
      Vectors.axpy(-equation[0], equation, s, size);
    }
    s[0] = 1;
    return s;
  }

  /** Whether a cut is an equation, so that its multiplier may have either sign. */
  boolean isEquation(Cut cut) {
    return cut.isRowSquare() || (cut.isSecant() && twoValued[cut.index(0)]);
  }

  /** The terms of the quadratic that a cut holds nonnegative. It must not be a clique. */
  void expand(Cut cut, Terms terms) {
    if (cut.isRowSquare()) {
      Objects.requireNonNull(squares.get(Facet.coordinate(cut.facet()))).expand(terms);
      return;
    }
    if (isCurved(cut)) {
      expandQuadraticRow(cut.facet(), terms);
      return;
    }
    if (cut.isOfRow()) {
      int facet = cut.facet();
      expandRow(
          Facet.coordinate(facet),
          Facet.inward(facet),
          Facet.limit(facet, region.lower(), region.upper()),
          terms);
      return;
    }
    terms.add(0, 0, 1);
    terms.add(cut.index(0), cut.index(0), -1);
  }

  boolean isCurved(Cut cut) {
    return cut.isOfRow() && Facet.coordinate(cut.facet()) >= problem.coordinates();
  }

  private QuadraticRow quadraticRow(int facet) {
    return problem.quadraticRows().get(Facet.coordinate(facet) - problem.coordinates());
  }

  /** The slack of a limit, raised by what rounding may have taken from it. */
  private void expandQuadraticRow(int facet, Terms terms) {
    QuadraticRow row = quadraticRow(facet);
    double sign = Facet.inward(facet);
    double limit = Facet.isUpper(facet) ? row.upper() : row.lower();
    double[] size = {Math.abs(limit)};
    terms.add(0, 0, -sign * limit);
    row.forEachTerm(
        (j, k, value) -> {
          int a = indexOf[j];
          int b = k < 0 ? 0 : indexOf[k];
          double other = k < 0 ? 1 : centre[k];
          size[0] +=
              Math.abs(value) * (Math.abs(centre[j]) + half[a]) * (Math.abs(other) + half[b]);
          terms.add(0, 0, sign * value * centre[j] * other);
          terms.add(a, 0, sign * value * half[a] * other);
          terms.add(b, 0, sign * value * half[b] * centre[j]);
          terms.add(a, b, sign * value * half[a] * half[b]);
        });
    terms.add(0, 0, Tolerances.CERTAIN * size[0]);
  }

  /** sign·(aᵀx − level). */
  private void expandRow(int own, double sign, double level, Terms terms) {
    SparseMatrix matrix = problem.matrix();
    int row = own - problem.variables();
    terms.add(0, 0, sign * (matrix.dot(row, centre) - level));
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int i = indexOf[matrix.column()[at]];
      if (i > 0) {
        terms.add(i, 0, sign * matrix.value()[at] * half[i]);
      }
    }
  }

  /** Narrows the region to from ≤ sᵢ ≤ to, where that removes much of the range. */
  void restrict(int i, double from, double to) {
    double error =
        (Tolerances.CLEAR_SLACK + drift) * half[i] + Tolerances.CERTAIN * Math.abs(middle[i]);
    if (!twoValued[i] && Math.min(to, 1) - Math.max(from, -1) > 2 * WORTHWHILE_SHARE) {
      return;
    }
    if (from > -1) {
      region.atLeast(coordinate[i], middle[i] + half[i] * from, error);
    }
    if (to < 1) {
      region.atMost(coordinate[i], middle[i] + half[i] * to, error);
    }
  }

  /** The problem's variables at s, moved into their ranges. */
  double[] toPoint(double[] s) {
    double[] x = centre.clone();
    for (int i = 1; i < variables; i++) {
      int j = coordinate[i];
      x[j] = Vectors.clamp(middle[i] + half[i] * s[i], region.lower()[j], region.upper()[j]);
    }
    return x;
  }
}
