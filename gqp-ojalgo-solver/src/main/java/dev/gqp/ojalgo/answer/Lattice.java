package dev.gqp.ojalgo.answer;

/** Finds a lattice point close to a target: LLL reduction, then Babai's nearest planes. */
final class Lattice {
  private static final double LOVASZ = 0.75;

  private final double[][] basis;
  private final double[][] orthogonal;
  private final double[] norm;
  private long work;

  /** Takes over the independent vectors, and reduces them as far as a budget of products allows. */
  Lattice(double[][] basis, long budget) {
    this.basis = basis;
    this.orthogonal = new double[basis.length][];
    this.norm = new double[basis.length];
    int k = 0;
    while (k < basis.length) {
      reduce(basis[k], k);
      orthogonalise(k);
      if (k > 0 && work < budget && isOutOfOrder(k)) {
        double[] vector = basis[k];
        basis[k] = basis[k - 1];
        basis[--k] = vector;
      } else {
        k++;
      }
    }
  }

  double[] closestTo(double[] target) {
    double[] remainder = target.clone();
    reduce(remainder, basis.length);
    double[] closest = target.clone();
    subtract(closest, 1, remainder);
    return closest;
  }

  long work() {
    return work;
  }

  /** Subtracts the nearest whole multiple of each of the first vectors, last one first. */
  private void reduce(double[] vector, int count) {
    for (int j = count - 1; j >= 0; j--) {
      subtract(vector, Math.rint(dot(vector, orthogonal[j]) / norm[j]), basis[j]);
    }
  }

  private void orthogonalise(int k) {
    double[] vector = basis[k].clone();
    for (int j = 0; j < k; j++) {
      subtract(vector, dot(vector, orthogonal[j]) / norm[j], orthogonal[j]);
    }
    orthogonal[k] = vector;
    norm[k] = dot(vector, vector);
  }

  private boolean isOutOfOrder(int k) {
    double overlap = dot(basis[k], orthogonal[k - 1]) / norm[k - 1];
    return norm[k] < (LOVASZ - overlap * overlap) * norm[k - 1];
  }

  private double dot(double[] a, double[] b) {
    work += a.length;
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void subtract(double[] from, double factor, double[] vector) {
    for (int i = 0; factor != 0 && i < from.length; i++) {
      from[i] -= factor * vector[i];
    }
  }
}
