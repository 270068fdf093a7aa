package dev.gqp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String EXAMPLE = "../examples/discounts.lp";

  @TempDir Path folder;

  private record Run(int code, String out, String err) {
    JsonObject json(int line) {
      return JsonParser.parseString(out.lines().toList().get(line)).getAsJsonObject();
    }
  }

  private static Run run(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Run(code, out.toString(), err.toString());
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("m.lp"), text).toString();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/cases/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void theCasesAreRight(String file, String state, Double objective) {
    Run run = run("solve", "--json", "--time-limit", "600", "src/test/resources/cases/" + file);
    assertEquals(state, run.json(0).get("state").getAsString(), run.toString());
    assertEquals(0, run.code());
    if (objective != null) {
      assertEquals(
          objective, run.json(0).get("objective").getAsDouble(), 1e-5 * Math.abs(objective) + 1e-8);
    }
  }

  /** With open = 0, zinc is −1; the best of the rest is iron 4, crews 1. */
  @ParameterizedTest
  @ValueSource(strings = {"lp", "mps", "qplib"})
  void oneModelInEachFormatGivesOneAnswer(String extension) {
    JsonObject json =
        run("solve", "--json", "../gqp-formats/src/test/resources/formats/plant." + extension)
            .json(0);
    assertEquals(47.5, json.get("objective").getAsDouble(), 1e-6);
    assertEquals(47.5, json.get("bound").getAsDouble(), 1e-4);
    assertEquals(
        JsonParser.parseString("{iron: 4, zinc: -1, crews: 1, open: 0}"), json.get("solution"));
  }

  @Test
  void bothCommandsTakeTheQplibConvention() throws IOException {
    String model = "../gqp-formats/src/test/resources/formats/symmetric-convention.qplib";
    assertTrue(run("solve", model).err().contains("give --qplib-convention"));

    Run given = run("solve", "--json", "--no-progress", "--qplib-convention=symmetric", model);
    assertEquals(-2, given.json(0).get("objective").getAsDouble(), 1e-6);
    assertEquals("", given.err());

    Path csv = folder.resolve("runs.csv");
    run("compare", "--solvers=gqp", "--qplib-convention=symmetric", "--csv=" + csv, model);
    assertTrue(Files.readString(csv).contains(",gqp,OPTIMAL,solved,-2,"), Files.readString(csv));
  }

  @Test
  void anUnreadableFileDoesNotStopTheRest() {
    Run run = run("solve", "--json", "--strategy", "plain", "no//such.lp", EXAMPLE);
    assertEquals(2, run.code());
    assertEquals("no//such.lp", run.json(0).get("file").getAsString());
    assertEquals("INVALID", run.json(0).get("state").getAsString());
    assertTrue(run.json(0).get("error").getAsString().endsWith("no such file"));
    assertTrue(run.json(0).get("objective").isJsonNull());
    assertEquals(768, run.json(1).get("objective").getAsDouble(), 1e-6);
    assertTrue(
        run.json(1)
            .keySet()
            .containsAll(Set.of("file", "state", "bound", "gap", "seconds", "nodes", "solution")));
  }

  @Test
  void aLimitGivesExitCodeOne() throws IOException {
    Run run =
        run(
            "solve",
            "--json",
            "--strategy=plain",
            "--time-limit=0.05",
            file(ProcessTest.hardModel()));
    assertEquals(1, run.code());
    assertEquals("TIME_LIMIT", run.json(0).get("termination").getAsString());
  }

  @Test
  void namesStayTextInJson() throws IOException {
    Run run = run("solve", "--json", file("max\n a\"é^2\nbounds\n a\"é <= 2\nend"));
    assertEquals(2, run.json(0).getAsJsonObject("solution").get("a\"é").getAsDouble());
    assertTrue(run.out().chars().allMatch(c -> c < 128));
  }

  @Test
  void allOptimaAreListed() throws IOException {
    String model = file("max\n x^2 + 1\nbounds\n -1 <= x <= 1\nend");
    JsonObject json = run("solve", "--json", "--all-optima", model).json(0);
    assertEquals(2, json.getAsJsonArray("optima").size());
    assertTrue(json.get("allOptimaListed").getAsBoolean());
    assertTrue(
        run("solve", "--all-optima", "--max-optima=1", model).out().contains("there may be more"));
  }

  @Test
  void theSummaryAndSolutionFileIgnoreTheLocale() throws IOException {
    Path solution = Files.writeString(folder.resolve("m.sol"), "old");
    String model = file("max\n x^2 + 1\nbounds\n x <= 1.5\nend");
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Run run = run("solve", "--no-progress", "--solution", solution.toString(), model);
      assertTrue(run.out().contains("OPTIMAL") && run.out().contains("objective  3.25"), run.out());
      assertEquals("", run.err());
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals("# Objective value = 3.25\nx 1.5\n", Files.readString(solution));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      slove M                       | solve
      solve                         | FILE
      solve --gap -1 M              | at least 0
      solve --time-limit NaN M      | finite
      solve --threads 0 M           | whole number
      solve --strategy quick M      | PLAIN
      solve --encoding klingon M    | not a known encoding
      solve --qplib-convention x M  | SYMMETRIC
      solve --solution M M          | one of the models
      solve --solution none/s M     | folder does not exist
      solve --solution s M M        | one model
      solve - -                     | only once
      solve src                     | is a folder
      solve pom.xml                 | not an LP, MPS or QPLIB model
      compare --solvers cplex M     | SCIP
      compare --csv src M           | is a folder
      compare src/main              | holds no
      compare none.lp               | no such file
      """)
  void aMistakeGivesItsCauseAndNoStackTrace(String arguments, String cause) throws IOException {
    String model = file("min\n x\nend");
    Run run =
        run(
            Stream.of(arguments.split(" "))
                .map(word -> word.equals("M") ? model : word)
                .toArray(String[]::new));
    assertEquals(2, run.code());
    assertTrue(run.err().contains(cause), run.err());
    assertFalse(run.err().contains("Exception") || run.err().contains("\tat "), run.err());
  }

  @Test
  void helpAndVersionWork() {
    assertTrue(run("--help").out().contains("compare"));
    assertTrue(run("solve", "--help").out().contains("Exit codes"));
    assertTrue(run("--version").out().startsWith("gqp "));
  }

  @Test
  void compareShowsTheBuiltInSolversFalseOptimum() throws IOException {
    Path csv = folder.resolve("runs.csv");
    Run run =
        run(
            "compare",
            "--scip=built-in",
            "--csv",
            csv.toString(),
            EXAMPLE,
            "../gqp-formats/src/test/resources/formats/plant.mps",
            "--time-limit=600");
    assertEquals(0, run.code(), run.toString());
    assertTrue(
        run.out().contains("WRONG: 768 is feasible") && run.out().contains("(all)"), run.out());
    assertTrue(run.out().contains(", built into OR-Tools."), run.out());
    List<String> rows = Files.readAllLines(csv);
    for (String start :
        List.of(
            "examples,discounts.lp,gqp,OPTIMAL,solved,",
            "examples,discounts.lp,plain,OPTIMAL,solved,",
            "examples,discounts.lp,ojalgo,OPTIMAL,wrong,",
            "examples,discounts.lp,scip,OPTIMAL,solved,",
            "formats,plant.mps,gqp,OPTIMAL,solved,47.5",
            "formats,plant.mps,scip,OPTIMAL,solved,47.")) {
      assertTrue(rows.stream().anyMatch(row -> row.startsWith(start)), start + " in " + rows);
    }
  }
}
