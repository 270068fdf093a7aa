package dev.gqp.core.numeric;

/** Products of ranges, in which zero times infinity is zero. */
public final class Intervals {
  private Intervals() {}

  /** The least value of a·x·y with x and y in their ranges. */
  public static double leastProduct(double a, double x0, double x1, double y0, double y1) {
    return Math.min(
        Math.min(product(a, x0, y0), product(a, x0, y1)),
        Math.min(product(a, x1, y0), product(a, x1, y1)));
  }

  /** The greatest double that is not above x·y. */
  public static double below(double x, double y) {
    double product = product(1, x, y);
    return Double.isFinite(x + y) && Math.fma(x, y, -product) < 0
        ? Math.nextDown(product)
        : product;
  }

  /** The least double that is not below x·y. */
  public static double above(double x, double y) {
    return 0.0 - below(-x, y);
  }

  private static double product(double a, double x, double y) {
    return a == 0 || x == 0 || y == 0 ? 0 : a * x * y;
  }
}
