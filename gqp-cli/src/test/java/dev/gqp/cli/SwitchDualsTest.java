package dev.gqp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.SolverGQP;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beside switches, duals belong to the file's own rows and bounds. */
class SwitchDualsTest {

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** The duals go by the rows' names, and a tilde stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      max~ 3 x + y~st~ c: x + y <= 100~bounds~ 2 <= x <= 5~ y <= 1~semi~ x                  | 0     | 3 1
      min~ 3 x + 2 y~st~ c: x + y >= 3~bounds~ 2 <= x <= 5~ y <= 2.5~semi~ x                | 2     | 1 0
      min~ 3 x + 2 y~st~ c: x + y >= 1~bounds~ 2 <= x <= 5~semi~ x                          | 2     | 1 0
      min~ 3 x~st~ c: x >= -100~bounds~ -5 <= x <= -2~semi~ x                               | 0     | 3
      max~ 3 x~st~ c: 2 x <= 9~bounds~ x >= 2~semi~ x                                       | 1.5   | 0
      max~ 3 x~st~ c: x - y <= 1~ d: 2 y - z <= 3~bounds~ x >= 2~ z <= 1~semi~ x            | 3 1.5 | 0 0 1.5
      min~ 3 x~st~ c: x + y >= -1~ d: 2 y <= 6~bounds~ -inf <= x <= -2~semi~ x              | 3 -1.5 | 0 0
      max~ 3 x + y~st~ c: x + y <= 4~SOS~ s: S1:: x:1 y:2                                   | 3     | 0 -2
      max~ 3 x + y~st~ c: x + y <= 9~bounds~ x <= 4~ y <= 4~SOS~ s: S1:: x:1 y:2            | 0     | 3 1
      max~ 3 x + 20 b~st~ c: b = 1 -> 2 x <= 4~bounds~ x <= 5~bin~ b                        | 1.5   | 0 20
      max~ 3 x + b~st~ c: b = 1 -> 2 x <= 4~bounds~ x <= 5~bin~ b                           | 0     | 3 1
      min~ 3 x + y + 20 b~st~ c: b = 0 -> 1 <= x + y <= 4~bounds~ x <= 5~ y <= 5~bin~ b     | 1     | 2 0 20
      max~ x - y~st~ c: b = 1 -> x - y <= 1~ d: b = 0 -> x - y <= 2~bounds~ x <= 5~ y <= 5~bin~ b | 0 1 | 0 0 0
      max~ 3 x~st~ c: b = 1 -> x <= 0.1~ d: b = 1~bounds~ x <= 1000000000.1~bin~ b          | 3 0   | 0 0
      """)
  void areTheSlopesOfTheOptimum(String text, String duals, String reducedCosts) throws IOException {
    byte[] bytes = (text + "~end").replace('~', '\n').getBytes(UTF_8);
    ModelFile file = ModelFiles.read(new ByteArrayInputStream(bytes), "m.lp", null);
    Report report = SolverGQP.solve(file.model(), file.sense());
    assertEquals("OPTIMAL", report.state().name());
    assertArrayEquals(
        numbers(duals),
        new TreeMap<>(report.duals()).values().stream().mapToDouble(dual -> dual).toArray(),
        1e-9);
    assertArrayEquals(
        numbers(reducedCosts),
        Arrays.copyOf(report.reducedCosts().orElseThrow(), file.variables().size()),
        1e-9);
  }
}
