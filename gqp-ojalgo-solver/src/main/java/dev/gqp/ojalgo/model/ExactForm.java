package dev.gqp.ojalgo.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/**
 * An objective's Hessian in whole numbers, to show that a singular one such as (x − y)² is convex.
 *
 * <p>Elimination is fraction-free (Bareiss): after k pivots an entry is a minor of order k + 1. An
 * entry that pivots l + 1 to k left alone only gains the factor pₖ/pₗ, which is applied on demand.
 */
final class ExactForm {
  /** In products of machine words. Past it, solving the model is cheaper than classifying it. */
  private static final long BUDGET = 100_000_000;

  private static final int WORK_PER_UPDATE = 100;

  private final Map<Integer, Map<Integer, Minor>> rows = new HashMap<>();
  private final List<BigInteger> pivots = new ArrayList<>();
  private final Polling polling;
  private long work;

  private record Minor(BigInteger value, int level) {}

  ExactForm(ExpressionsBasedModel model, int sign, IntPredicate counts, Polling polling) {
    this.polling = polling;
    Expression objective = ObjectiveSum.whole(model, polling);
    int scale = 0;
    for (Map.Entry<IntRowColumn, BigDecimal> term : objective.getQuadraticEntrySet()) {
      scale = Math.max(scale, term.getValue().scale());
    }
    for (Map.Entry<IntRowColumn, BigDecimal> term : objective.getQuadraticEntrySet()) {
      polling.pass();
      IntRowColumn key = term.getKey();
      if (counts.test(key.row) && counts.test(key.column)) {
        BigInteger whole = term.getValue().setScale(scale).unscaledValue();
        Minor entry = new Minor(sign < 0 ? whole.negate() : whole, 0);
        add(key.row, key.column, entry);
        add(key.column, key.row, entry);
      }
    }
  }

  private void add(int i, int j, Minor entry) {
    rows.computeIfAbsent(i, unused -> new HashMap<>())
        .merge(j, entry, (old, more) -> new Minor(old.value.add(more.value), 0));
  }

  /** True proves the form positive semidefinite. False means it is not, or the budget ran out. */
  boolean isShownConvex() {
    return isDiagonallyDominant() || eliminates();
  }

  private boolean isDiagonallyDominant() {
    for (Map.Entry<Integer, Map<Integer, Minor>> row : rows.entrySet()) {
      BigInteger excess = BigInteger.ZERO;
      for (Map.Entry<Integer, Minor> entry : row.getValue().entrySet()) {
        BigInteger value = entry.getValue().value;
        excess = excess.add(entry.getKey().equals(row.getKey()) ? value : value.abs().negate());
      }
      if (excess.signum() < 0) {
        return false;
      }
    }
    return true;
  }

  /** A common factor g would put gᵏ into every minor of order k. */
  private void removeCommonFactor(List<Integer> block) {
    BigInteger common = BigInteger.ZERO;
    for (int i : block) {
      for (Minor entry : row(i).values()) {
        common = common.equals(BigInteger.ONE) ? common : common.gcd(entry.value);
      }
    }
    BigInteger divisor = common.max(BigInteger.ONE);
    for (int i : block) {
      row(i).replaceAll((j, entry) -> new Minor(entry.value.divide(divisor), 0));
    }
  }

  private boolean eliminates() {
    List<Integer> order = new ArrayList<>(rows.keySet());
    order.sort(Comparator.comparingInt(i -> row(i).size()));
    boolean[] reached = new boolean[order.stream().mapToInt(i -> i).max().orElse(0) + 1];
    for (int root : order) {
      // Each connected block starts its minors afresh, so they stay as small as the block.
      pivots.clear();
      pivots.add(BigInteger.ONE);
      List<Integer> block = new ArrayList<>();
      reach(root, reached, block);
      for (int next = 0; next < block.size(); next++) {
        row(block.get(next)).keySet().forEach(j -> reach(j, reached, block));
      }
      removeCommonFactor(block);
      for (int next = block.size() - 1; next >= 0; next--) {
        if (!eliminate(block.get(next))) {
          return false;
        }
      }
    }
    return true;
  }

  private static void reach(int index, boolean[] reached, List<Integer> block) {
    if (!reached[index]) {
      reached[index] = true;
      block.add(index);
    }
  }

  private boolean eliminate(int k) {
    BigInteger pivot = current(k, k);
    List<Integer> others = new ArrayList<>();
    List<BigInteger> column = new ArrayList<>();
    for (int j : row(k).keySet()) {
      if (j != k) {
        BigInteger entry = current(k, j);
        row(j).remove(k);
        if (entry.signum() != 0) {
          others.add(j);
          column.add(entry);
        }
      }
    }
    if (pivot.signum() <= 0) {
      return pivot.signum() == 0 && others.isEmpty();
    }
    long words = pivot.bitLength() / Integer.SIZE + 1L;
    work += (WORK_PER_UPDATE + words * words) * others.size() * others.size();
    if (work > BUDGET) {
      return false;
    }
    BigInteger previous = pivots.get(pivots.size() - 1);
    for (int a = 0; a < others.size(); a++) {
      for (int b = 0; b <= a; b++) {
        polling.pass();
        int i = others.get(a);
        int j = others.get(b);
        BigInteger cross = column.get(a).multiply(column.get(b));
        BigInteger minor = current(i, j).multiply(pivot).subtract(cross).divide(previous);
        Minor entry = new Minor(minor, pivots.size());
        row(i).put(j, entry);
        row(j).put(i, entry);
      }
    }
    pivots.add(pivot);
    return true;
  }

  private BigInteger current(int i, int j) {
    Minor entry = row(i).get(j);
    int level = pivots.size() - 1;
    if (entry == null) {
      return BigInteger.ZERO;
    }
    return entry.level == level
        ? entry.value
        : entry.value.multiply(pivots.get(level)).divide(pivots.get(entry.level));
  }

  private Map<Integer, Minor> row(int i) {
    return rows.getOrDefault(i, Map.of());
  }
}
