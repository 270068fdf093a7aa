package dev.gqp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sparse linear equations in rational arithmetic, which correct a nearly right solution:
 * elimination solves each for one unknown, and the other unknowns keep their values.
 */
public final class Equations {
  /** A pivot must have at least this share of the largest effect in its equation. */
  private static final double PIVOT_SHARE = 0.1;

  /** Σ entries·unknowns = right, or once it is solved, that with a pivot whose entry is 1. */
  private static final class Equation {
    final Map<Integer, Fraction> entries = new HashMap<>();
    Fraction right = Fraction.ZERO;
    int pivot = -1;
  }

  private final List<Equation> equations = new ArrayList<>();
  private final List<List<Equation>> containing = new ArrayList<>();
  private final double[] size;
  private final LongConsumer spend;
  private long budget;

  /**
   * Starts without equations.
   *
   * @param size for each unknown, the size that a change to it is relative to
   * @param budget the work after which solving gives up
   */
  public Equations(double[] size, long budget, LongConsumer spend) {
    this.size = size;
    this.budget = budget;
    this.spend = spend;
    for (int k = 0; k < size.length; k++) {
      containing.add(new ArrayList<>(0));
    }
  }

  /** Starts an equation with this right side, and returns its number. */
  public int add(Fraction right) {
    Equation equation = new Equation();
    equation.right = right;
    equations.add(equation);
    return equations.size() - 1;
  }

  public void addTerm(int equation, int unknown, Fraction coefficient) {
    addTerm(equations.get(equation), unknown, coefficient);
  }

  private void addTerm(Equation equation, int unknown, Fraction coefficient) {
    Fraction old = equation.entries.get(unknown);
    Fraction sum = old == null ? coefficient : old.plus(coefficient);
    if (sum.signum() == 0) {
      equation.entries.remove(unknown);
    } else if (equation.entries.put(unknown, sum) == null) {
      containing.get(unknown).add(equation);
    }
    charge(sum);
  }

  /**
   * The corrected values, or null if the budget runs out. An equation that contradicts the others
   * is passed over, so callers must check what they rely on.
   */
  public Fraction @Nullable [] correct(double[] values) {
    List<Equation> solved = new ArrayList<>();
    List<Equation> open = new ArrayList<>(equations);
    while (!open.isEmpty() && budget > 0) {
      Equation shortest = removeShortest(open);
      if (!shortest.entries.isEmpty()) {
        eliminate(shortest, pivotOf(shortest));
        solved.add(shortest);
      }
    }
    Fraction[] exact = new Fraction[values.length];
    Arrays.setAll(exact, k -> Fraction.of(values[k]));
    for (int k = solved.size() - 1; k >= 0 && budget > 0; k--) {
      Equation equation = solved.get(k);
      Fraction value = equation.right;
      for (Map.Entry<Integer, Fraction> entry : equation.entries.entrySet()) {
        value = value.minus(entry.getValue().times(exact[entry.getKey()]));
        charge(value);
      }
      exact[equation.pivot] = value;
    }
    return budget > 0 ? exact : null;
  }

  private Equation removeShortest(List<Equation> open) {
    int last = open.size() - 1;
    int best = last;
    int k = last;
    for (; k >= 0 && open.get(best).entries.size() > 1; k--) {
      best = open.get(k).entries.size() < open.get(best).entries.size() ? k : best;
    }
    spend.accept(3L * (last - k));
    Collections.swap(open, best, last);
    return open.remove(last);
  }

  /** Of the unknowns with a large effect, the one in the fewest equations. */
  private int pivotOf(Equation equation) {
    double largest = 0;
    for (Map.Entry<Integer, Fraction> entry : equation.entries.entrySet()) {
      largest = Math.max(largest, effect(entry));
    }
    int best = -1;
    for (Map.Entry<Integer, Fraction> entry : equation.entries.entrySet()) {
      int unknown = entry.getKey();
      if (effect(entry) >= PIVOT_SHARE * largest
          && (best < 0 || containing.get(unknown).size() < containing.get(best).size())) {
        best = unknown;
      }
    }
    return best;
  }

  private double effect(Map.Entry<Integer, Fraction> entry) {
    return Math.abs(entry.getValue().toDouble()) * size[entry.getKey()];
  }

  private void eliminate(Equation source, int pivot) {
    Fraction divisor = Objects.requireNonNull(source.entries.remove(pivot));
    source.pivot = pivot;
    source.right = source.right.over(divisor);
    source.entries.replaceAll((unknown, entry) -> entry.over(divisor));
    for (Equation target : containing.get(pivot)) {
      Fraction entry = target.pivot < 0 && budget > 0 ? target.entries.remove(pivot) : null;
      if (entry != null) {
        Fraction factor = entry.negated();
        target.right = target.right.plus(factor.times(source.right));
        source.entries.forEach((unknown, own) -> addTerm(target, unknown, factor.times(own)));
      }
    }
  }

  private void charge(Fraction result) {
    budget -= result.work();
    spend.accept(result.work());
  }
}
