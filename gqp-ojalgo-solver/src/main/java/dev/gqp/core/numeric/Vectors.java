package dev.gqp.core.numeric;

/** Vector loops in the shapes that HotSpot compiles well. */
public final class Vectors {

  private Vectors() {}

  /** y += a·x on the first entries. */
  public static void axpy(double a, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Sums of doubles are not vectorised, so four of them run side by side. */
  public static double dot(double[] x, double[] y, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The same, with an error that grows neither with the length nor where terms cancel. */
  public static double accurateDot(double[] x, double[] y, int length) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < length; i++) {
      if (x[i] != 0) {
        sum.addProduct(x[i], y[i]);
      }
    }
    return sum.value();
  }

  public static void scale(double a, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      x[i] *= a;
    }
  }

  public static double largestMagnitude(double[] x, int length) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      double size = Math.abs(x[i]);
      if (size > largest) {
        largest = size;
      }
    }
    return largest;
  }

  /** y += a·x, where entries that cancel to below {@code relative} of their terms become zero. */
  public static void axpyCancelling(double a, double[] x, double[] y, double relative) {
    for (int i = 0; i < y.length; i++) {
      if (x[i] != 0) {
        double sum = y[i] + a * x[i];
        y[i] = Math.abs(sum) <= relative * Math.abs(y[i]) ? 0 : sum;
      }
    }
  }

  /** Zeroes the entries below {@code relative} of the largest. */
  public static void dropSmall(double[] x, double relative) {
    double threshold = relative * largestMagnitude(x, x.length);
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i]) <= threshold) {
        x[i] = 0;
      }
    }
  }

  public static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** Moves each entry into its range. */
  public static void clampAll(double[] x, double[] lower, double[] upper) {
    for (int i = 0; i < x.length; i++) {
      x[i] = clamp(x[i], lower[i], upper[i]);
    }
  }

  /** The greatest common divisor, which is exact for any doubles. */
  public static double gcd(double a, double b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
