package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.generator.Draft;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.oracle.Oracle;
import dev.gqp.program.Program;
import dev.gqp.program.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Optimisation;

/** With a strictly concave objective the plain tree visits each nonempty face exactly once. */
class FaceCountTest {

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 9", "3, 27", "5, 243"})
  void cube(int n, long faces) {
    assertFaces(faces, new Draft(n, Range.of(0, 1)));
  }

  @Test
  void redundantRowsAddNoFaces() {
    Draft cube = new Draft(3, Range.of(0, 1));
    assertFaces(
        27, cube.total(Range.atMost(3)).row(Range.atMost(2), 2).row(Range.atLeast(0), 1, 1));
  }

  @ParameterizedTest
  @CsvSource({"2, 7", "3, 15", "6, 127"})
  void simplex(int n, long faces) {
    assertFaces(faces, new Draft(n, Range.atLeast(0)).total(Range.atMost(1)));
    assertFaces(faces, new Draft(n + 1, Range.atLeast(0)).total(Range.exactly(1)));
  }

  @Test
  void simplexWithAnImpliedEquality() {
    assertFaces(15, new Draft(4, Range.atLeast(0)).total(Range.atMost(1)).total(Range.atLeast(1)));
  }

  @ParameterizedTest
  @CsvSource({"2, 9", "3, 27", "4, 81"})
  void crossPolytope(int n, long faces) {
    Draft draft = new Draft(n, Range.FREE);
    for (int orthant = 0; orthant < 1 << n; orthant++) {
      double[] signs = new double[n];
      for (int j = 0; j < n; j++) {
        signs[j] = (orthant >> j & 1) == 0 ? 1 : -1;
      }
      draft.row(Range.atMost(1), signs);
    }
    assertFaces(faces, draft);
  }

  /** Each face of the base cube, each of those joined to the apex, and the apex. */
  @ParameterizedTest
  @CsvSource({"2, 19", "3, 55"})
  void pyramid(int base, long faces) {
    Draft draft = new Draft(base + 1, Range.FREE).range(base, Range.atLeast(0));
    for (int side = 0; side < 2 * base; side++) {
      double[] normal = new double[base + 1];
      normal[side / 2] = side % 2 == 0 ? 1 : -1;
      normal[base] = 1;
      draft.row(Range.atMost(1), normal);
    }
    assertFaces(faces, draft);
  }

  private static void assertFaces(long faces, Draft polytope) {
    for (int j = 0; j < polytope.size(); j++) {
      polytope.product(j, j, -1 - j);
    }
    Program program = polytope.build();
    double optimum = Oracle.solve(program).value();
    for (int threads = 1; threads <= 2; threads++) {
      Settings plain = Settings.DEFAULT.withStrategy(Strategy.PLAIN).withThreads(threads);
      Report report = SolverGQP.solve(program.toModel(), program.sense(), plain);
      assertEquals(Optimisation.State.OPTIMAL, report.state());
      assertEquals(optimum, report.objective(), 1e-9);
      assertEquals(faces, report.faces());
    }
  }
}
