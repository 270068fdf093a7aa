package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.KktSystem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The system [P Aᵀ; A −W²] of a cone program. A cone's W² is dense, so it is written as η²(D + uuᵀ
 * − vvᵀ) with two further unknowns, which keeps the system sparse and quasi-definite (Domahidi, Chu
 * and Boyd, 2013). The unknowns are x, those for u, z, and those for v.
 */
final class ConeSystem {
  /** With none, both diagonal blocks could vanish, and the factorisation would be unstable. */
  private static final double LEAST_RESISTANCE = 0.01;

  final ConeAlgebra cones;

  private final ConeProgram program;
  private final KktSystem kkt;
  private final int n;

  /** The place of z among the unknowns. */
  private final int firstRow;

  /** The place of the first cone's u among the entries. */
  private final int firstScaling;

  private ConeSystem(ConeProgram program, KktSystem kkt, double[] entries) {
    this.program = program;
    this.kkt = kkt;
    cones = new ConeAlgebra(program);
    n = program.variables();
    firstRow = n + program.cones();
    firstScaling = entries.length;
    System.arraycopy(entries, 0, kkt.offDiagonal, 0, entries.length);
    Arrays.setAll(kkt.diagonal, j -> j < n ? program.p.get(j, j) : j < firstRow ? 1 : -1);
  }

  /** Null if the factor would be too large. */
  static @Nullable ConeSystem of(ConeProgram program, Effort effort) {
    int n = program.variables();
    int firstRow = n + program.cones();
    int m = program.b.length;
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    for (int i = 0; i < n + m; i++) {
      SparseMatrix matrix = i < n ? program.p : program.a;
      int own = i < n ? i : i - n;
      for (int at = matrix.start()[own];
          at < matrix.start()[own + 1] && matrix.column()[at] < i;
          at++) {
        rows.add(i < n ? i : firstRow + own);
        columns.add(matrix.column()[at]);
        entries.add(matrix.value()[at]);
      }
    }
    for (int c = 0; c < program.cones(); c++) {
      for (int i = program.coneStart[c]; i < program.coneStart[c + 1]; i++) {
        rows.add(firstRow + i).add(firstRow + i);
        columns.add(n + c).add(firstRow + m + c);
      }
    }
    KktSystem kkt =
        KktSystem.of(
            firstRow + m + program.cones(),
            firstRow,
            rows.build().toArray(),
            columns.build().toArray(),
            effort);
    return kkt == null ? null : new ConeSystem(program, kkt, entries.build().toArray());
  }

  /** The regularisation holds back a step by its square, so a large variable gets less of it. */
  void expect(double[] x, double[] z, double tau) {
    for (int k = 0; k < n + z.length; k++) {
      double size = (k < n ? x[k] : z[k - n]) / tau;
      kkt.regularised[k < n ? k : firstRow + k - n] =
          Vectors.clamp(1 / (size * size), 1 / Tolerances.FAR, 1);
    }
  }

  /** For the cones' current scaling. */
  boolean factorise() {
    load();
    return kkt.factoriseQuasiDefinite(Tolerances.CONIC_REGULARISATION);
  }

  /** The same, where the idle rows keep their z, and the others change it least. */
  boolean factoriseWithout(BitSet idle) {
    Arrays.fill(kkt.regularised, 1);
    load();

    for (int i = 0; i < program.b.length; i++) {
      kkt.diagonal[firstRow + i] -= idle.get(i) ? KktSystem.PINNED : LEAST_RESISTANCE;
    }
    return kkt.factoriseQuasiDefinite(Tolerances.CONIC_REGULARISATION);
  }

  private void load() {
    double[] w = cones.w;
    for (int i = 0; i < program.coneStart[0]; i++) {
      kkt.diagonal[firstRow + i] = -w[i] * w[i];
    }
    for (int c = 0, at = firstScaling; c < program.cones(); c++) {
      int head = program.coneStart[c];
      double eta = cones.eta[c];
      double norm = 2 * w[head] * w[head] - 1;
      double corner = 0.5 / norm;
      double uHead = Math.sqrt(norm - corner);
      double vTail = Math.sqrt((2 + 2 * corner) / (norm - corner));
      for (int i = head; i < program.coneStart[c + 1]; i++) {
        kkt.diagonal[firstRow + i] = -eta * eta * (i == head ? corner : 1);
        kkt.offDiagonal[at++] = eta * (i == head ? uHead : 2 * w[head] / uHead * w[i]);
        kkt.offDiagonal[at++] = i == head ? 0 : eta * vTail * w[i];
      }
    }
  }

  /** The two parts of a solution. */
  record Pair(double[] x, double[] z) {}

  /** For a multiple of one right side above, and another below. */
  Pair solve(double multiple, double[] above, double[] below, double accuracy) {
    double[] right = new double[kkt.diagonal.length];
    Vectors.axpy(multiple, above, right, n);
    System.arraycopy(below, 0, right, firstRow, below.length);
    double[] solution = kkt.solve(right, accuracy);
    return new Pair(
        Arrays.copyOf(solution, n),
        Arrays.copyOfRange(solution, firstRow, firstRow + below.length));
  }
}
