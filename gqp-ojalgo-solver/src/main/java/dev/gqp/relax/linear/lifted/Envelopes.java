package dev.gqp.relax.linear.lifted;

import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The LP in which each term a·xᵢxⱼ of f becomes a column w, held above the term by planes that
 * touch it: McCormick's two for a product, the secant for a concave square, tangents for a convex
 * one. Its pattern of entries is the same on every region, so one session serves the whole tree.
 */
final class Envelopes {
  private static final int TANGENTS = 6;

  /** Tangents at the ends of a range; the others follow the LP's points. */
  private static final int FIXED_TANGENTS = 2;

  private record Term(int first, int second, double weight, int row, int planes) {
    boolean isConvex() {
      return planes == TANGENTS;
    }
  }

  private final Problem problem;
  private final List<Term> terms = new ArrayList<>();
  private final SparseMatrix pattern;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;

  /** For each row that is a moving tangent, where it touches. */
  private final double[] touching;

  private final int[] nextTangent;

  Envelopes(Problem problem) {
    this.problem = problem;
    int n = problem.variables();
    SparseMatrix q = problem.hessian();
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    entries.addAll(problem.matrix());
    int rows = problem.rows();
    for (int j = 0; j < n; j++) {
      for (int at = q.start()[j]; at < q.start()[j + 1] && q.column()[at] <= j; at++) {
        int i = q.column()[at];
        double weight = i == j ? q.value()[at] / 2 : q.value()[at];
        Term term = new Term(i, j, weight, rows, i != j ? 2 : weight > 0 ? TANGENTS : 1);
        for (; rows < term.row + term.planes; rows++) {
          entries.add(rows, i, 1);
          entries.add(rows, j, 1);
          entries.add(rows, n + terms.size(), 1);
        }
        terms.add(term);
      }
    }
    double[] allowances = new double[rows];
    Arrays.setAll(allowances, i -> i < problem.rows() ? problem.matrix().allowance(i) : 0);
    pattern = entries.build(rows, n + terms.size()).withAllowances(allowances);
    cost = Arrays.copyOf(problem.cost(), pattern.columns());
    Arrays.fill(cost, n, cost.length, 1);
    lower = new double[cost.length + rows];
    upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    touching = new double[rows];
    Arrays.fill(touching, Double.NaN);
    nextTangent = new int[terms.size()];
  }

  /** A snapshot of the coefficients. */
  SparseMatrix matrix() {
    return new SparseMatrix(
        pattern.columns(),
        pattern.start(),
        pattern.column(),
        pattern.value().clone(),
        null,
        pattern.allowances());
  }

  double[] cost() {
    return cost;
  }

  double[] lower() {
    return lower;
  }

  double[] upper() {
    return upper;
  }

  /** Puts each integer's moving secants around its value in a point, which they may prove best. */
  void centreSecants(double[] point) {
    for (Term term : terms) {
      for (int p = FIXED_TANGENTS;
          term.isConvex() && problem.isInteger(term.second) && p < TANGENTS;
          p++) {
        touching[term.row + p] = point[term.second] + p - (TANGENTS + 1) / 2.0;
      }
    }
  }

  /** Fits the planes to a region whose quadratic variables are bounded, and takes all limits. */
  void fit(Region region, double[] l, double[] u) {
    int n = problem.variables();
    System.arraycopy(l, 0, lower, 0, n);
    System.arraycopy(u, 0, upper, 0, n);
    System.arraycopy(l, n, lower, cost.length, problem.rows());
    System.arraycopy(u, n, upper, cost.length, problem.rows());
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      int i = term.first;
      int j = term.second;
      double least = Intervals.leastProduct(term.weight, l[i], u[i], l[j], u[j]);
      double most = -Intervals.leastProduct(-term.weight, l[i], u[i], l[j], u[j]);
      // Finite, so that multipliers always give a bound, and wide, so that they never bind.
      double margin = most - least + Tolerances.SMALL * (1 + Math.abs(least));
      lower[n + k] = least - margin;
      upper[n + k] = most + margin;
      for (int p = 0; p < term.planes; p++) {
        int row = term.row + p;
        if (i != j) {
          setPlane(term, row, (p == 0 ? l : u)[i], ((p == 0) == (term.weight > 0) ? l : u)[j]);
        } else if (!term.isConvex() || region.isTwoValued(j)) {
          setPlane(term, row, l[j], u[j]);
        } else {
          double spread = l[j] + region.width(j) * (p - 1) / (TANGENTS - 1);
          boolean inside = touching[row] > l[j] && touching[row] < u[j];
          touching[row] = p == 0 ? l[j] : p == 1 ? u[j] : inside ? touching[row] : spread;
          setTangent(term, row);
        }
      }
    }
  }

  /** An integer's square lies above the secant between any two neighbouring values, too. */
  private void setTangent(Term term, int row) {
    double at = touching[row];
    double below = Math.min(Math.floor(at), upper[term.second] - 1);
    boolean isInteger = problem.isInteger(term.second);
    setPlane(term, row, isInteger ? below : at, isInteger ? below + 1 : at);
  }

  /** w ≥ a·(s·xⱼ + t·xᵢ − s·t), which holds where a·(xᵢ − s)(xⱼ − t) ≥ 0. */
  private void setPlane(Term term, int row, double s, double t) {
    int at = pattern.start()[row];
    if (term.first == term.second) {
      pattern.value()[at] = -term.weight * (s + t);
    } else {
      pattern.value()[at] = -term.weight * t;
      pattern.value()[at + 1] = -term.weight * s;
    }
    lower[cost.length + row] = -term.weight * s * t;
  }

  /** Moves tangents to the point if convex squares cause most of its error. True if any moved. */
  boolean moveTangents(Region region, double[] lifted) {
    double convex = 0;
    double all = 0;
    for (int k = 0; k < terms.size(); k++) {
      all += error(k, lifted);
      convex += terms.get(k).isConvex() ? error(k, lifted) : 0;
    }
    if (convex <= all / 2 || convex <= Tolerances.PIVOT) {
      return false;
    }
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      int j = term.second;
      if (term.isConvex()
          && !region.isTwoValued(j)
          && error(k, lifted) > Tolerances.SMALL * convex) {
        int row = term.row + FIXED_TANGENTS + nextTangent[k];
        nextTangent[k] = (nextTangent[k] + 1) % (TANGENTS - FIXED_TANGENTS);
        touching[row] = Vectors.clamp(lifted[j], region.lower()[j], region.upper()[j]);
        setTangent(term, row);
      }
    }
    return true;
  }

  /** Adds the error of each term to those of its variables. */
  void addErrors(double[] lifted, double[] errors) {
    for (int k = 0; k < terms.size(); k++) {
      errors[terms.get(k).first] += error(k, lifted);
      errors[terms.get(k).second] += error(k, lifted);
    }
  }

  private double error(int k, double[] lifted) {
    Term term = terms.get(k);
    double x = lifted[term.second];
    double product = lifted[term.first] * x;
    if (term.isConvex() && problem.isInteger(term.second)) {
      product += (x - Math.floor(x)) * (Math.ceil(x) - x);
    }
    return Math.max(0, term.weight * product - lifted[problem.variables() + k]);
  }
}
