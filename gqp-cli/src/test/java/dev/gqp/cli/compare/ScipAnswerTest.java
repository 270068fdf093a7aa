package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gqp.cli.compare.Claim.State;
import dev.gqp.ortools.ScipPeer;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScipAnswerTest {
  private static final Program TWO_VARIABLES =
      new Program(
          new ScipPeer.Model(
              false,
              Collections.nCopies(2, new ScipPeer.Column(0, 1, false, 1)),
              List.of(),
              List.of()));

  private static final String POINT =
      "objective value: 7\nx1    0.123456789012345 \t(obj:1)\nquadobjvar 9 \t(obj:1)";

  private static final String STATISTICS =
      """
      Total Time         :       3.00
        solving          :       2.50
        presolving       :       0.10 (included in solving)
        Final Dual Bound : -5.00000000000000e+00
        First Solution   : +1.00000000000000e+00   (in run 1, after 3 nodes, 0.75 seconds, depth 0)
        Dual Bound       : -1.25000000000000e-01
      """;

  private static Claim read(String status, String point, String statistics) throws IOException {
    List<String> solution = ("solution status: " + status + "\n" + point).lines().toList();
    return ScipAnswer.read(TWO_VARIABLES, solution, statistics);
  }

  @ParameterizedTest
  @CsvSource({
    "optimal solution found, true, OPTIMAL",
    "gap limit reached, true, OPTIMAL",
    "time limit reached, true, FEASIBLE",
    "time limit reached, false, FAILED",
    "not optimal solution found, true, FEASIBLE",
    "infeasible, false, INFEASIBLE",
    "unbounded, true, UNBOUNDED",
    "infeasible or unbounded, false, FAILED"
  })
  void onlyAClearStatusIsAClaim(String status, boolean hasPoint, State state) throws IOException {
    assertEquals(
        state, read(status, hasPoint ? POINT : "no solution available", STATISTICS).state());
  }

  @Test
  void numbersKeepTheirDigitsAndMissingVariablesAreZero() throws IOException {
    Claim claim = read("time limit reached", POINT, STATISTICS);
    assertArrayEquals(new double[] {0, 0.123456789012345}, claim.point());
    assertEquals(
        List.of(0.123456789012345, -0.125, 2.5, 0.75),
        List.of(claim.objective(), claim.bound(), claim.seconds(), claim.secondsToFirst()));
  }

  @Test
  void theFinerTimesWin() throws IOException {
    String json =
        "{\"presolving_time\": 0.1, \"solving_time\": 2.503, \"first_solution_time\": 0.751}";
    Claim claim = read("time limit reached", POINT, STATISTICS + json);
    assertEquals(List.of(2.503, 0.751), List.of(claim.seconds(), claim.secondsToFirst()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "objective value: 0\nx2 1", "objective value: 0\nx0 many"})
  void aDamagedSolutionIsRefused(String point) {
    assertThrows(IOException.class, () -> read("optimal solution found", point, STATISTICS));
  }
}
