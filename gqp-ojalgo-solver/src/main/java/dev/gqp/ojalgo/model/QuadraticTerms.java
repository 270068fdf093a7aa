package dev.gqp.ojalgo.model;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.SparseMatrix;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/**
 * The products v·xᵢ·xⱼ of an objective, each right to a few units in the last place and not yet
 * summed. Routing reads these because {@code model.objective()} costs several times as much.
 */
final class QuadraticTerms {
  private static final double[] POWERS_OF_TEN = new double[64];

  static {
    for (int exponent = 0; exponent < POWERS_OF_TEN.length; exponent++) {
      POWERS_OF_TEN[exponent] = Math.pow(10, exponent);
    }
  }

  private final int[] first;
  private final int[] second;
  private final double[] value;
  private int size;
  private final double[] diagonal;

  /** Per variable, the sum of the absolute terms of its row of the symmetric form. */
  private final double[] magnitude;

  private boolean underflow;

  QuadraticTerms(
      List<Expression> parts, int variables, double sign, IntPredicate counts, Polling polling) {
    int capacity = 0;
    for (Expression part : parts) {
      capacity += part.getQuadraticEntrySet().size();
    }
    first = new int[capacity];
    second = new int[capacity];
    value = new double[capacity];
    diagonal = new double[variables];
    magnitude = new double[variables];
    for (Expression part : parts) {
      double weight = sign * approximate(part.getContributionWeight());
      for (Map.Entry<IntRowColumn, BigDecimal> term : part.getQuadraticEntrySet()) {
        polling.pass();
        IntRowColumn key = term.getKey();
        if (counts.test(key.row) && counts.test(key.column)) {
          add(key.row, key.column, weight * approximate(term.getValue()));
        }
      }
    }
  }

  /** On Java 17, doubleValue() prints and parses any decimal of more than fifteen digits. */
  private static double approximate(BigDecimal number) {
    int scale = number.scale();
    return scale > 0 && scale < POWERS_OF_TEN.length
        ? number.unscaledValue().doubleValue() / POWERS_OF_TEN[scale]
        : number.doubleValue();
  }

  private void add(int i, int j, double term) {
    first[size] = i;
    second[size] = j;
    value[size++] = term;
    magnitude[i] += Math.abs(term) / 2;
    magnitude[j] += Math.abs(term) / 2;
    underflow |= !(Math.abs(term) >= Double.MIN_NORMAL);
    if (i == j) {
      diagonal[i] += term;
    }
  }

  /** Whether each variable that appears has a square with a positive, representable factor. */
  boolean hasPositiveDiagonal() {
    for (int j = 0; j < diagonal.length; j++) {
      if (magnitude[j] != 0 && !(diagonal[j] > 0 && Double.isFinite(magnitude[j]))) {
        return false;
      }
    }
    return !underflow;
  }

  /** Whether some square has a negative factor that no rounding error explains. */
  boolean hasNegativeDiagonal() {
    for (int j = 0; j < diagonal.length; j++) {
      if (diagonal[j] < -Tolerances.ROUNDING * magnitude[j]) {
        return true;
      }
    }
    return false;
  }

  /** Whether each diagonal entry exceeds the rest of its row, which makes the form convex. */
  boolean isDiagonallyDominant() {
    for (int j = 0; j < diagonal.length; j++) {
      if (2 * diagonal[j] < magnitude[j] * (1 + Tolerances.ROUNDING * diagonal.length)) {
        return false;
      }
    }
    return true;
  }

  /** The symmetric form scaled to a unit diagonal, which makes it independent of units. */
  Scaled scaled() {
    double[] scale = new double[diagonal.length];
    for (int j = 0; j < scale.length; j++) {
      scale[j] = diagonal[j] > 0 ? 1 / Math.sqrt(diagonal[j]) : 0;
    }
    SparseMatrix.Builder form = new SparseMatrix.Builder();
    double[] error = new double[scale.length];
    for (int at = 0; at < size; at++) {
      double half = value[at] * scale[first[at]] * scale[second[at]] / 2;
      form.add(first[at], second[at], half);
      form.add(second[at], first[at], half);
      error[first[at]] += Tolerances.ROUNDING * Math.abs(half);
      error[second[at]] += Tolerances.ROUNDING * Math.abs(half);
    }
    return new Scaled(form.build(scale.length, scale.length), error);
  }

  /** A form, and for each row a bound on the sum of its rounding errors. */
  record Scaled(SparseMatrix form, double[] error) {}
}
