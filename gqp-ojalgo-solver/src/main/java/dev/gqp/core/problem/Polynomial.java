package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial of degree two at most, with exact coefficients. Its terms are numbered: the linear
 * ones first, by rising variable, and then the products. No coefficient is zero. Immutable.
 */
public final class Polynomial {

  public static final Polynomial ZERO = new Builder().build();

  /** Takes the terms value·xᵢ·xⱼ; j is −1 in a linear term. */
  public interface Terms {
    void accept(int i, int j, Fraction value);
  }

  private final long[] keys;
  private final Fraction[] exact;
  private final double[] rounded;
  private final Fraction constant;
  private volatile @Nullable SparseMatrix hessian;
  private volatile @Nullable Boolean inDoubles;

  private Polynomial(long[] keys, Fraction[] exact, Fraction constant) {
    this.keys = keys;
    this.exact = exact;
    this.constant = constant;
    rounded = new double[exact.length];
    Arrays.setAll(rounded, t -> exact[t].toDouble());
  }

  private static long key(int i, int j) {
    return (Math.min(i, j) + 1L) << Integer.SIZE | Math.max(i, j);
  }

  public int size() {
    return keys.length;
  }

  /** The variable of a linear term, or the later one of a product. */
  public int first(int term) {
    return (int) keys[term];
  }

  /** The earlier variable of a product, or −1. */
  public int second(int term) {
    return (int) (keys[term] >> Integer.SIZE) - 1;
  }

  public Fraction coefficient(int term) {
    return exact[term];
  }

  public double rounded(int term) {
    return rounded[term];
  }

  /** That of xᵢ·xⱼ, or of xᵢ if j is −1. */
  public Fraction coefficientOf(int i, int j) {
    int term = Arrays.binarySearch(keys, key(i, j));
    return term < 0 ? Fraction.ZERO : exact[term];
  }

  public Fraction constant() {
    return constant;
  }

  public boolean isLinear() {
    return keys.length == 0 || second(keys.length - 1) < 0;
  }

  /** Whether no coefficient loses anything to rounding. It is kept, like the {@link #hessian}. */
  boolean isInDoubles() {
    Boolean known = inDoubles;
    if (known == null) {
      known = Arrays.stream(exact).allMatch(Fraction::isDouble);
      inDoubles = known;
    }
    return known;
  }

  public void forEachTerm(Terms terms) {
    for (int t = 0; t < keys.length; t++) {
      terms.accept(first(t), second(t), exact[t]);
    }
  }

  /** Visits a variable once for each term that it is in. */
  public void forEachVariable(IntConsumer visit) {
    for (int t = 0; t < keys.length; t++) {
      visit.accept(first(t));
      if (second(t) >= 0 && second(t) != first(t)) {
        visit.accept(second(t));
      }
    }
  }

  public boolean hasVariable(IntPredicate chosen) {
    for (int t = 0; t < keys.length; t++) {
      if (chosen.test(first(t)) || (second(t) >= 0 && chosen.test(second(t)))) {
        return true;
      }
    }
    return false;
  }

  /** Adds the variables that are in a product to a set. */
  public void markFactors(BitSet factors) {
    for (int t = keys.length - 1; t >= 0 && second(t) >= 0; t--) {
      factors.set(first(t));
      factors.set(second(t));
    }
  }

  /** The common divisor of the coefficients and the constant, but at least 1. */
  public double resolution() {
    Fraction divisor = constant.abs();
    for (int t = 0; t < size() && (divisor.signum() == 0 || divisor.toDouble() > 1); t++) {
      divisor = divisor.gcd(exact[t]);
    }
    return Math.max(1, divisor.toDouble());
  }

  public Polynomial withConstant(Fraction value) {
    return value.equals(constant) ? this : new Polynomial(keys, exact, value);
  }

  /** The exact value at the decimals that the point's doubles print as. */
  public Fraction exactlyAt(double[] x) {
    @Nullable Fraction[] known = new Fraction[!isLinear() && 4L * size() > x.length ? x.length : 0];
    Fraction sum = constant;
    for (int t = 0; t < keys.length; t++) {
      int j = second(t);
      if (x[first(t)] != 0 && (j < 0 || x[j] != 0)) {
        Fraction term = exact[t].times(printed(x, first(t), known));
        sum = sum.plus(j < 0 ? term : term.times(printed(x, j, known)));
      }
    }
    return sum;
  }

  private static Fraction printed(double[] x, int j, @Nullable Fraction[] known) {
    Fraction value = j < known.length ? known[j] : null;
    if (value == null) {
      value = Fraction.ofPrinted(x[j]);
      if (j < known.length) {
        known[j] = value;
      }
    }
    return value;
  }

  /** A value in doubles, and the sum of its absolute terms. */
  public record Estimate(double value, double terms) {

    /** The most by which it differs from the exact value. */
    public double error() {
      return Tolerances.DATA_ROUNDING * terms + Double.MIN_NORMAL;
    }
  }

  public Estimate estimateAt(double[] x) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(constant.toDouble());
    double terms = Math.abs(constant.toDouble());
    for (int t = 0; t < keys.length; t++) {
      double term = rounded[t] * x[first(t)] * (second(t) < 0 ? 1 : x[second(t)]);
      if (term != 0) {
        sum.add(term);
        terms += Math.abs(term);
      }
    }
    return new Estimate(sum.value(), terms);
  }

  /** The value, right to {@link Tolerances#OBJECTIVE_ACCURACY} however its terms cancel. */
  public double valueAt(double[] x) {
    Estimate estimate = estimateAt(x);
    return estimate.error() <= Tolerances.OBJECTIVE_ACCURACY * Math.abs(estimate.value)
        ? estimate.value
        : exactlyAt(x).toDouble();
  }

  /** Takes parts of the entries of a gradient. */
  public interface Slopes {
    void add(int variable, double slope);
  }

  public void forEachSlope(double[] x, Slopes slopes) {
    for (int t = 0; t < keys.length; t++) {
      int j = second(t);
      slopes.add(first(t), j < 0 ? rounded[t] : rounded[t] * x[j]);
      if (j >= 0) {
        slopes.add(j, rounded[t] * x[first(t)]);
      }
    }
  }

  public double[] gradientAt(double[] x) {
    double[] gradient = new double[x.length];
    forEachSlope(x, (j, slope) -> gradient[j] += slope);
    return gradient;
  }

  /** A bound on Σ |∂/∂xⱼ|·stepⱼ wherever each |xⱼ| ≤ sizeⱼ. */
  public double sensitivity(double[] size, double[] step) {
    double sum = 0;
    for (int t = 0; t < keys.length; t++) {
      int i = first(t);
      int j = second(t);
      sum += Math.abs(rounded[t]) * (j < 0 ? step[i] : step[i] * size[j] + step[j] * size[i]);
    }
    return sum;
  }

  /** The rounded Hessian. It is kept, since presolve asks again after each step on the rows. */
  public SparseMatrix hessian(int variables) {
    SparseMatrix known = hessian;
    if (known == null || known.rows() != variables) {
      known = buildHessian(variables);
      // The zero polynomial is shared by all solves, and must not hold on to their memory.
      hessian = isLinear() ? null : known;
    }
    return known;
  }

  /** In the order of the terms, each row gets its columns in rising order. */
  private SparseMatrix buildHessian(int variables) {
    int[] start = new int[variables + 1];
    int linear = keys.length;
    for (; linear > 0 && second(linear - 1) >= 0; linear--) {
      start[first(linear - 1) + 1]++;
      start[second(linear - 1) + 1] += first(linear - 1) == second(linear - 1) ? 0 : 1;
    }
    for (int j = 0; j < variables; j++) {
      start[j + 1] += start[j];
    }
    int[] next = start.clone();
    int[] column = new int[start[variables]];
    double[] value = new double[column.length];
    for (int t = linear; t < keys.length; t++) {
      int i = first(t);
      int j = second(t);
      column[next[i]] = j;
      value[next[i]++] = i == j ? 2 * rounded[t] : rounded[t];
      if (i != j) {
        column[next[j]] = i;
        value[next[j]++] = rounded[t];
      }
    }
    return new SparseMatrix(variables, start, column, value);
  }

  /** Collects terms in any order. Like terms add up exactly, xᵢxⱼ with xⱼxᵢ too. */
  public static final class Builder {
    private static final int SHORT_DIGIT_BITS = 6;
    private static final int LONG_DIGIT_BITS = 13;

    private long[] keys = new long[8];
    private final List<Fraction> values = new ArrayList<>();
    private Fraction constant = Fraction.ZERO;
    private boolean rising = true;

    /** Adds value·xᵢ·xⱼ, where −1 stands for a factor of 1. */
    public Builder add(int i, int j, Fraction value) {
      int size = values.size();
      if (i < 0 && j < 0) {
        constant = constant.plus(value);
      } else if (value.signum() != 0) {
        keys = size < keys.length ? keys : Arrays.copyOf(keys, 2 * size);
        keys[size] = key(i, j);
        rising &= size == 0 || keys[size - 1] < keys[size];
        values.add(value);
      }
      return this;
    }

    public Builder add(Polynomial other) {
      other.forEachTerm(this::add);
      return add(-1, -1, other.constant);
    }

    public Polynomial build() {
      int size = values.size();
      if (rising) {
        return new Polynomial(Arrays.copyOf(keys, size), values.toArray(Fraction[]::new), constant);
      }
      int[] order = order();
      long[] sorted = new long[size];
      Fraction[] sums = new Fraction[size];
      int kept = 0;
      for (int at = 0; at < size; ) {
        sorted[kept] = keys[order[at]];
        sums[kept] = values.get(order[at++]);
        boolean cancels = false;
        while (at < size && keys[order[at]] == sorted[kept]) {
          sums[kept] = sums[kept].plus(values.get(order[at++]));
          cancels = sums[kept].signum() == 0;
        }
        kept += cancels ? 0 : 1;
      }
      return new Polynomial(Arrays.copyOf(sorted, kept), Arrays.copyOf(sums, kept), constant);
    }

    /** The terms by rising key: a radix sort on the bits in which the keys differ. */
    private int[] order() {
      int size = values.size();
      int[] order = IntStream.range(0, size).toArray();
      int[] next = new int[size];
      long varying = 0;
      for (int t = 0; t < size; t++) {
        varying |= keys[t] ^ keys[0];
      }
      int bits = size < 1 << LONG_DIGIT_BITS ? SHORT_DIGIT_BITS : LONG_DIGIT_BITS;
      int mask = (1 << bits) - 1;
      while (varying != 0) {
        int shift = Long.numberOfTrailingZeros(varying);
        varying &= ~((long) mask << shift);
        int[] place = new int[mask + 2];
        for (int t = 0; t < size; t++) {
          place[((int) (keys[t] >>> shift) & mask) + 1]++;
        }
        for (int digit = 1; digit < place.length; digit++) {
          place[digit] += place[digit - 1];
        }
        for (int t : order) {
          next[place[(int) (keys[t] >>> shift) & mask]++] = t;
        }
        int[] spent = order;
        order = next;
        next = spent;
      }
      return order;
    }
  }
}
