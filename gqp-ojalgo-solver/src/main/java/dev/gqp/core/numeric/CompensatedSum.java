package dev.gqp.core.numeric;

/** A sum in about twice the precision of a double: each rounding error is kept and added last. */
public final class CompensatedSum {
  private double sum;
  private double errors;

  public void add(double term) {
    double next = sum + term;
    errors += lostIn(sum, term, next);
    sum = next;
  }

  /** Adds a term to one of many such sums, which are kept as two arrays. */
  public static void add(double term, int index, double[] sums, double[] errors) {
    double next = sums[index] + term;
    errors[index] += lostIn(sums[index], term, next);
    sums[index] = next;
  }

  private static double lostIn(double sum, double term, double next) {
    double taken = next - sum;
    return (sum - (next - taken)) + (term - taken);
  }

  public void addProduct(double a, double b) {
    double product = a * b;
    add(product);
    errors += Math.fma(a, b, -product);
  }

  public double value() {
    return Double.isFinite(sum) ? sum + errors : sum;
  }

  /** The least double that is not below the sum. */
  public double roundedUp() {
    double value = value();
    return Double.isFinite(value) && (sum - value) + errors > 0 ? Math.nextUp(value) : value;
  }

  /** Whether the sum is a double. */
  public boolean isExact() {
    return !Double.isFinite(sum) || (sum - value()) + errors == 0;
  }
}
