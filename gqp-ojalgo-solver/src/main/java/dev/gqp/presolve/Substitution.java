package dev.gqp.presolve;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A change of variables xⱼ = offsetⱼ + factorⱼ·y[sourceⱼ], where a source of −1 leaves the offset
 * alone. It fixes variables, moves the origin and merges copies, in every kind of row.
 */
final class Substitution implements Transform {

  private final int[] source;
  private final Fraction[] factor;
  private final Fraction[] offset;

  /** The variable that each y stands for, with a factor of 1. */
  private final int[] kept;

  private final AffineMap wayBack;

  /** Starts from the identity. */
  static final class Builder {
    private final int[] source;
    private final Fraction[] factor;
    private final Fraction[] offset;
    private boolean empty = true;

    Builder(int variables) {
      source = IntStream.range(0, variables).toArray();
      factor = new Fraction[variables];
      Arrays.fill(factor, Fraction.ONE);
      offset = new Fraction[variables];
      Arrays.fill(offset, Fraction.ZERO);
    }

    void fix(int j, Fraction value) {
      set(j, value, Fraction.ONE, -1);
    }

    void shift(int j, Fraction origin) {
      set(j, origin, Fraction.ONE, j);
    }

    /** xⱼ = constant + multiple·xₖ, where xₖ stays as it is. */
    void set(int j, Fraction constant, Fraction multiple, int k) {
      source[j] = k;
      factor[j] = multiple;
      offset[j] = constant;
      empty = false;
    }

    /** Null if it is still the identity. */
    @Nullable Substitution build() {
      return empty ? null : new Substitution(this);
    }

    Reduction.@Nullable Reduced applyTo(ExactProblem problem) {
      Substitution map = build();
      return map == null ? null : new Reduction.Reduced(map.apply(problem), map);
    }
  }

  private Substitution(Builder given) {
    int n = given.source.length;
    factor = given.factor;
    offset = given.offset;
    kept = IntStream.range(0, n).filter(j -> given.source[j] == j).toArray();
    int[] place = new int[n];
    for (int k = 0; k < kept.length; k++) {
      place[kept[k]] = k;
    }
    source = IntStream.of(given.source).map(j -> j < 0 ? -1 : place[j]).toArray();
    SparseMatrix.Builder images = new SparseMatrix.Builder();
    IntStream.range(0, n)
        .filter(j -> source[j] >= 0)
        .forEach(j -> images.add(source[j], j, factor[j].toDouble()));
    wayBack =
        new AffineMap(
            Arrays.stream(offset).mapToDouble(Fraction::toDouble).toArray(),
            images.build(kept.length, n));
  }

  /**
   * The offsets of continuous variables leave the rows' terms, so their last digits are allowed
   * for.
   */
  ExactProblem apply(ExactProblem problem) {
    List<Domain> domains = new ArrayList<>(kept.length);
    for (int j : kept) {
      Domain own = problem.domain(j);
      domains.add(own.within(own.lower().minus(offset[j]), own.upper().minus(offset[j])));
    }
    double[] digits = new double[source.length];
    Arrays.setAll(
        digits,
        j -> problem.isInteger(j) ? 0 : Tolerances.LAST_DIGITS * Math.abs(offset[j].toDouble()));
    double[] ofFixed = digits.clone();
    IntStream.of(kept).forEach(j -> ofFixed[j] = 0);
    List<ExactRow> rows =
        problem.allowingMoves(ofFixed).rows().stream()
            .map(row -> row.withForm(apply(row.form())))
            .toList();
    return new ExactProblem(domains, apply(problem.objective()), rows)
        .allowingMoves(IntStream.of(kept).mapToDouble(j -> digits[j]).toArray());
  }

  Polynomial apply(Polynomial form) {
    Polynomial.Builder sum = new Polynomial.Builder().add(-1, -1, form.constant());
    form.forEachTerm(
        (i, j, value) -> {
          if (j < 0) {
            addTimes(sum, i, -1, value);
            return;
          }
          if (source[j] >= 0) {
            addTimes(sum, i, source[j], times(value, j));
          }
          if (offset[j].signum() != 0) {
            addTimes(sum, i, -1, value.times(offset[j]));
          }
        });
    return sum.build();
  }

  private Fraction times(Fraction value, int j) {
    return factor[j].equals(Fraction.ONE) ? value : value.times(factor[j]);
  }

  /** Adds value·xᵢ·yₖ, where k is −1 for a factor of 1. */
  private void addTimes(Polynomial.Builder sum, int i, int k, Fraction value) {
    if (source[i] >= 0) {
      sum.add(source[i], k, times(value, i));
    }
    sum.add(-1, k, value.times(offset[i]));
  }

  @Override
  public AffineMap wayBack() {
    return wayBack;
  }

  @Override
  public double[] reduce(double[] x) {
    return IntStream.of(kept).mapToDouble(j -> x[j] - wayBack.offset()[j]).toArray();
  }
}
