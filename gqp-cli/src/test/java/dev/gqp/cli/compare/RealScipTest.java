package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs if the property {@code gqp.scip} or the variable GQP_SCIP names SCIP's executable. */
class RealScipTest {
  private static final String SCIP =
      System.getProperty("gqp.scip", System.getenv().getOrDefault("GQP_SCIP", ""));

  @TempDir Path folder;

  /** In the model, a bar ends a line. */
  private List<String> solve(String model) throws IOException {
    assumeFalse(SCIP.isEmpty(), "no SCIP executable is named");
    Files.writeString(folder.resolve("m.lp"), model.replace('|', '\n') + "\nend");
    Comparison run = Comparison.of(Path.of(SCIP), folder, 600);
    assertEquals(0, run.code(), run.err());
    return run.rows();
  }

  @ParameterizedTest
  @CsvSource({
    "max| x1^2 + 3 x0 * x1 + 7|bounds| x0 <= 1| x1 <= 2, 17",
    "min| e1 - quadobjvar(é) - 5|st| -3 <= e1 - quadobjvar(é) <= 4|bounds| e1 free, -8",
    "max| x + y|st| 1 <= x^2 + y^2 <= 8, 4",
    "min| x + y|st| 1 <= x^2 + y^2 <= 8, 1",
    "min| x + 1e-7 y|st| x * y = -6e7|bounds| -inf <= x <= -2| 1e7 <= y <= 2e7, -5",
    "max| n * b - 0.5 b|bounds| -2.5 <= n <= 3.5|general| n|binary| b, 2.5"
  })
  void scipSolvesTheModelAsWritten(String model, double optimum) throws IOException {
    String row = solve(model).get(0);
    String[] cells = row.split(",", -1);
    assertTrue(row.startsWith("OPTIMAL,solved,"), row);
    assertEquals(optimum, Double.parseDouble(cells[2]), 1e-4, row);
    assertEquals(optimum, Double.parseDouble(cells[3]), 1e-4, row);
    assertTrue(Double.parseDouble(cells[9]) <= Double.parseDouble(cells[6]), row);
  }

  @Test
  void scipTellsModelsWithoutAnOptimum() throws IOException {
    assertLinesMatch(List.of("INFEASIBLE,solved,.*"), solve("min| x|st| x^2 >= 4|bounds| x <= 1"));
    assertLinesMatch(List.of("UNBOUNDED,solved,.*"), solve("max| x"));
  }
}
