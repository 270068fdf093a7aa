package dev.gqp.core.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Row;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  private static final int N = 30;

  private final Effort effort =
      new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);

  private static Row unit(int column) {
    return new Row(new int[] {column}, new double[] {1}, 0, 0);
  }

  private static Row row(Random random) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    random.ints(1 + random.nextInt(5), 0, N).forEach(j -> entries.put(j, 1.0 + random.nextInt(4)));
    return Row.of(entries, 0, 0);
  }

  @Test
  void solvesBothWaysAfterRepairsAndReplacements() {
    Random random = new Random(1);
    int repaired = 0;
    for (int trial = 0; trial < 100; trial++) {
      Row[] rows = Stream.generate(() -> row(random)).limit(N).toArray(Row[]::new);
      SparseLu factors = new SparseLu(N, effort);
      repaired += factors.factorise(rows, SparseLuTest::unit) ? 0 : 1;
      for (int step = 0; step < 10; step++) {
        Row entering = row(random);
        SparseVector weights = new SparseVector(N);
        double[] rest = new double[N];
        for (int at = 0; at < entering.column().length; at++) {
          weights.set(entering.column()[at], entering.value()[at]);
          rest[entering.column()[at]] = entering.value()[at];
        }
        factors.solveTransposed(weights);
        int heaviest = 0;
        for (int p = 0; p < N; p++) {
          for (int at = 0; at < rows[p].column().length; at++) {
            rest[rows[p].column()[at]] -= weights.get(p) * rows[p].value()[at];
          }
          heaviest = Math.abs(weights.get(p)) > Math.abs(weights.get(heaviest)) ? p : heaviest;
        }
        assertArrayEquals(new double[N], rest, 1e-8);
        factors.replace(heaviest, weights);
        rows[heaviest] = entering;
        assertSolves(factors, rows, random.doubles(N, -1, 1).toArray());
      }
    }
    assertTrue(repaired > 10, repaired + " singular matrices");
  }

  private static void assertSolves(SparseLu factors, Row[] rows, double[] levels) {
    SparseVector vector = new SparseVector(N);
    IntStream.range(0, N).forEach(p -> vector.set(p, levels[p]));
    factors.solve(vector);
    double[] x = IntStream.range(0, N).mapToDouble(vector::get).toArray();
    assertArrayEquals(levels, Stream.of(rows).mapToDouble(row -> row.activity(x)).toArray(), 1e-8);
  }
}
