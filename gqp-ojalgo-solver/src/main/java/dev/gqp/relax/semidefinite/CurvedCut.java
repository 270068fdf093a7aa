package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Vectors;
import java.util.stream.IntStream;

/**
 * A limit of a quadratic row as ⟨A, Y⟩ + constant ≥ 0. Unlike other cuts it may be long, and have
 * many diagonal entries.
 *
 * @param direction the packed entries of A
 */
record CurvedCut(
    int[] entry, double[] coefficient, double[] direction, double constant, double inverseNorm) {
  static CurvedCut of(Cut cut, Lifting lifting, Frame frame) {
    double[] sums = new double[Packed.length(lifting.size)];
    lifting.expand(
        cut,
        (i, j, value) ->
            frame.convert(i, j, value, (a, b, term) -> sums[Packed.index(a, b)] += term));
    int[] entry = IntStream.range(1, sums.length).filter(at -> sums[at] != 0).toArray();
    double[] coefficient = IntStream.of(entry).mapToDouble(at -> sums[at]).toArray();
    for (int i = 1; i < lifting.size; i++) {
      sums[Packed.index(i, i)] *= 2;
    }
    double[] direction = IntStream.of(entry).mapToDouble(at -> sums[at] / 2).toArray();
    double norm = Vectors.dot(coefficient, direction, entry.length);
    return new CurvedCut(entry, coefficient, direction, sums[0], norm > 0 ? 1 / norm : 0);
  }

  /** The step along A that takes a matrix to the limit. */
  double stepFrom(double[] matrix) {
    double value = constant;
    for (int at = 0; at < entry.length; at++) {
      value += coefficient[at] * matrix[entry[at]];
    }
    return -value * inverseNorm;
  }

  void move(double step, double[] matrix) {
    for (int at = 0; at < entry.length && step != 0; at++) {
      matrix[entry[at]] += step * direction[at];
    }
  }
}
