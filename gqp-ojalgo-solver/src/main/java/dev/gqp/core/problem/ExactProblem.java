package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A problem to minimise, in exact numbers: the user's model, or what presolve has made of it. Only
 * {@link Rounding} turns it into the doubles of a {@link Problem}.
 */
public record ExactProblem(List<Domain> domains, Polynomial objective, List<ExactRow> rows) {

  /** A model as the user gave it. Each row's allowance gets the last decimals of its variables. */
  public static ExactProblem of(List<Domain> domains, Polynomial objective, List<ExactRow> rows) {
    double[] step = new double[domains.size()];
    Arrays.setAll(step, j -> domains.get(j).integer() ? 0 : Tolerances.LAST_DIGITS);
    return new ExactProblem(domains, objective, rows).allowingMoves(step);
  }

  public int variables() {
    return domains.size();
  }

  public Domain domain(int variable) {
    return domains.get(variable);
  }

  public ExactRow row(int row) {
    return rows.get(row);
  }

  /** The limit of a variable, or of a row: those are numbered after the variables. */
  public Fraction limit(int coordinate, boolean isUpper) {
    return coordinate < variables()
        ? domain(coordinate).end(isUpper)
        : row(coordinate - variables()).limit(isUpper);
  }

  public boolean isInteger(int variable) {
    return domain(variable).integer();
  }

  public boolean hasIntegers() {
    return domains.stream().anyMatch(Domain::integer);
  }

  /** The variables that are in a product of some constraint. */
  public BitSet factorsOfRows() {
    BitSet factors = new BitSet();
    rows.forEach(row -> row.form().markFactors(factors));
    return factors;
  }

  /** For each variable, the number of the rows' terms that it is in. */
  public int[] occurrences() {
    int[] count = new int[variables()];
    rows.forEach(row -> row.form().forEachVariable(j -> count[j]++));
    return count;
  }

  public ExactProblem withDomains(List<Domain> changed) {
    return new ExactProblem(changed, objective, rows);
  }

  public ExactProblem withObjective(Polynomial changed) {
    return new ExactProblem(domains, changed, rows);
  }

  public ExactProblem withRows(List<ExactRow> changed) {
    return new ExactProblem(domains, objective, changed);
  }

  /** For steps in the last digits, where a rough size of the other factors will do. */
  public ExactProblem allowingMoves(double[] step) {
    return allowingMoves(
        step,
        domains.stream()
            .mapToDouble(
                domain ->
                    Math.min(domain.reach(), Math.abs(domain.clamp(0)) + Tolerances.COUNTED_SIZE))
            .toArray());
  }

  /** The rows' allowances grow by what a step in each variable can change, at these sizes. */
  public ExactProblem allowingMoves(double[] step, double[] size) {
    if (Vectors.largestMagnitude(step, step.length) == 0) {
      return this;
    }
    return withRows(
        rows.stream().map(row -> row.allowing(row.form().sensitivity(size, step))).toList());
  }

  /** ∇f − Σ λᵢ∇gᵢ. */
  public double[] reducedCosts(double[] x, double[] duals) {
    double[] reduced = objective.gradientAt(x);
    for (int i = 0; i < duals.length; i++) {
      double dual = duals[i];
      if (dual != 0) {
        row(i).form().forEachSlope(x, (j, slope) -> reduced[j] -= dual * slope);
      }
    }
    return reduced;
  }

  /** The nearest point of the domains. A value that is missing counts as zero. */
  public double[] clamped(double[] x) {
    double[] clamped = new double[variables()];
    Arrays.setAll(clamped, j -> domain(j).clamp(Double.isFinite(x[j]) ? x[j] : 0));
    return clamped;
  }
}
