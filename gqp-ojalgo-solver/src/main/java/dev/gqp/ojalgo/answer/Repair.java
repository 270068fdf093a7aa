package dev.gqp.ojalgo.answer;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ojalgo.model.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves a rounded point to a nearby one that {@code model.validate} accepts. That check is relative
 * to a row's limit, not to its terms, so rounding alone fails 30000x + 30001y = 1.
 *
 * <p>Moving variables by whole units of their last decimal moves the tight rows on a lattice. With
 * each row measured in its own leeway, the lattice point closest to the limits is the repair. Over
 * such distances a quadratic row is its tangent.
 */
final class Repair {
  private static final int MOST_VARIABLES = 64;
  private static final int MOST_ROWS = 256;
  private static final int MOST_FAILURES = 8;

  /** In products. It keeps the repair of a large model well within the time to stop a solve. */
  private static final long BUDGET = 40_000_000;

  /** How many units a variable is expected to move: first a few, then many. */
  private static final double[] REACHES = {1e2, 1e5};

  private final Source source;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final SparseMatrix columns;
  private final Evaluator evaluator;
  private final Evaluator.Contact contact;
  private double[] point;
  private long work;

  private Repair(Source source, Evaluator evaluator, double[] rounded) {
    this.source = source;
    this.problem = source.problem().linearisedAt(rounded);
    this.matrix = problem.matrix();
    this.columns = matrix.transpose();
    this.evaluator = evaluator;
    this.contact = evaluator.contact(rounded);
    this.point = rounded;
  }

  /** The repaired point, or the best attempt at one. */
  static double[] of(Source source, Evaluator evaluator, double[] rounded) {
    return new Repair(source, evaluator, rounded).run();
  }

  private double[] run() {
    int failures = 0;
    for (int row = 0; row < problem.rows() && failures < MOST_FAILURES && work < BUDGET; row++) {
      if (!evaluator.validates(row, point) && !mends(row)) {
        failures++;
      }
    }
    return point;
  }

  /** Tries a small neighbourhood before a large one. */
  private boolean mends(int row) {
    for (int most = MOST_VARIABLES / 8; most <= MOST_VARIABLES; most *= 8) {
      List<Integer> rows = new ArrayList<>(List.of(row));
      int[] variables = neighbourhood(rows, most);
      for (double reach : REACHES) {
        double[] trial = closest(rows, variables, reach);
        if (trial != null && evaluator.validates(row, trial) && breaksNothing(variables, trial)) {
          point = trial;
          return true;
        }
      }
      if (variables.length < most) {
        break;
      }
    }
    return false;
  }

  /** The movable variables nearest to the first row. Adds the tight rows that they are in. */
  private int[] neighbourhood(List<Integer> rows, int most) {
    Set<Integer> variables = new LinkedHashSet<>();
    for (int next = 0; next < rows.size(); next++) {
      int row = rows.get(next);
      for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
        int j = matrix.column()[at];
        boolean inside = point[j] > problem.lower()[j] && point[j] < problem.upper()[j];
        if (variables.size() < most && inside && !problem.isInteger(j) && variables.add(j)) {
          addTightRows(j, rows);
        }
      }
    }
    return variables.stream().mapToInt(j -> j).toArray();
  }

  private void addTightRows(int variable, List<Integer> rows) {
    for (int at = columns.start()[variable]; at < columns.start()[variable + 1]; at++) {
      int row = columns.column()[at];
      if (rows.size() < MOST_ROWS && contact.isTight(point.length + row) && !rows.contains(row)) {
        rows.add(row);
      }
    }
  }

  private double @Nullable [] closest(List<Integer> rows, int[] variables, double reach) {
    if (variables.length == 0 || work >= BUDGET) {
      return null;
    }
    double[] trial = point.clone();
    int[] decimals = new int[variables.length];
    double[] unit = new double[variables.length];
    double[][] basis = new double[variables.length][variables.length + rows.size()];
    for (int v = 0; v < variables.length; v++) {
      decimals[v] = Grid.decimals(point[variables[v]]);
      unit[v] = Math.pow(10, -decimals[v]);
      trial[variables[v]] = Grid.moved(point[variables[v]], decimals[v], 0);
      basis[v][v] = 1 / reach;
    }
    double[] target = new double[variables.length + rows.size()];
    for (int r = 0; r < rows.size(); r++) {
      double coarseness = 0;
      for (int v = 0; v < variables.length; v++) {
        basis[v][variables.length + r] = matrix.get(rows.get(r), variables[v]) * unit[v];
        coarseness += Math.abs(basis[v][variables.length + r]);
      }
      Window window = window(rows.get(r), trial, coarseness);
      target[variables.length + r] = window.centre / window.radius;
      for (double[] vector : basis) {
        vector[variables.length + r] /= window.radius;
      }
    }
    Lattice lattice = new Lattice(basis, BUDGET - work);
    double[] move = lattice.closestTo(target);
    work += lattice.work() + point.length;
    for (int v = 0; v < variables.length; v++) {
      int j = variables[v];
      double value = Grid.moved(trial[j], decimals[v], Math.round(move[v] * reach));
      trial[j] = Grid.clamp(problem, j, value);
    }
    return trial;
  }

  /** The changes of a row's value that leave it valid and still at its limit. */
  private record Window(double centre, double radius) {}

  /** An inequality may also step inside, by as much as the grid makes necessary. */
  private Window window(int row, double[] x, double coarseness) {
    int k = x.length + row;

    double activity = matrix.dot(row, x);
    boolean upper = problem.upper()[k] - activity < activity - problem.lower()[k];
    ExactRow exact = source.exact().row(row);
    Fraction limit = exact.limit(upper);
    double inward = Math.min(coarseness, (problem.upper()[k] - problem.lower()[k]) / 2);
    double toLimit = limit.minus(exact.form().exactlyAt(x)).toDouble();
    double leeway = Math.max(evaluator.leeway(limit.toDouble()), Math.ulp(coarseness));
    return new Window(toLimit + (upper ? -inward : inward), inward + leeway);
  }

  private boolean breaksNothing(int[] variables, double[] trial) {
    Set<Integer> checked = new LinkedHashSet<>();
    for (int j : variables) {
      for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
        int row = columns.column()[at];
        if (checked.add(row)
            && !evaluator.validates(row, trial)
            && evaluator.validates(row, point)) {
          return false;
        }
      }
    }
    return true;
  }
}
