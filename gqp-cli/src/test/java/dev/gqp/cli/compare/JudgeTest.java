package dev.gqp.cli.compare;

import static dev.gqp.cli.compare.Contender.GQP;
import static dev.gqp.cli.compare.Contender.SCIP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.cli.compare.Claim.Incumbent;
import dev.gqp.cli.compare.Claim.State;
import dev.gqp.cli.compare.Result.Quality;
import dev.gqp.cli.compare.Result.Verdict;
import dev.gqp.formats.ModelFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class JudgeTest {
  private static final double NONE = Double.NaN;
  private static final Claim SILENT = Claim.none(State.FAILED, 1, "");
  private static final Claim RIGHT = claim(State.OPTIMAL, 2, 4, 0.3);

  private String model = "max\n x^2\nst\n 2 x <= 4\nbounds\n x >= -1\nend";
  private Expected expected = Expected.UNKNOWN;
  private String name = "m.lp";

  private static Claim claim(State state, double x, double bound, double seconds) {
    return new Claim(state, new double[] {x}, null, x * x, bound, seconds, List.of(), "");
  }

  private List<Result> judgeBoth(Claim first, Claim second) throws IOException {
    Program program =
        Program.of(ModelFiles.read(new ByteArrayInputStream(model.getBytes(UTF_8)), "m", null));
    return Judge.judge(
        program,
        new Instance(Path.of("m"), name, name, expected),
        new Terms(10, 1e-6, 1),
        new EnumMap<>(Map.of(GQP, first, SCIP, second)));
  }

  private String judge(Claim claim, Claim other) throws IOException {
    Result result = judgeBoth(claim, other).get(0);
    return (result.verdict() + " " + result.note()).strip();
  }

  @Test
  void anotherSolversPointRefutes() throws IOException {
    Claim local = claim(State.OPTIMAL, -1, NONE, 1);
    assertEquals("SOLVED", judge(local, SILENT));
    assertEquals("WRONG 4 is feasible", judge(local, RIGHT));
    assertEquals("SOLVED", judge(RIGHT, local));
    assertEquals("WRONG the model is feasible", judge(Claim.none(State.INFEASIBLE, 1, ""), RIGHT));
    assertEquals(
        "WRONG 4 is feasible, beyond its bound", judge(claim(State.FEASIBLE, 1, 3, 1), RIGHT));
    assertEquals("UNSOLVED", judge(claim(State.FEASIBLE, 1, 5, 1), RIGHT));
  }

  @Test
  void theKnownAnswerRefutesAndCanBeBeaten() throws IOException {
    expected = new Expected(State.OPTIMAL, 3);
    assertEquals("WRONG 3 is feasible", judge(claim(State.OPTIMAL, 1, NONE, 1), SILENT));
    assertEquals("WRONG the model is bounded", judge(Claim.none(State.UNBOUNDED, 1, ""), SILENT));
    assertEquals("SOLVED better than expected.tsv", judge(RIGHT, SILENT));
  }

  @Test
  void aBadPointIsWrongAndRefutesNothing() throws IOException {
    Claim outside = claim(State.OPTIMAL, 3, 9, 1);
    assertTrue(judge(outside, RIGHT).startsWith("WRONG its point breaks a constraint"));
    assertTrue(judge(claim(State.OPTIMAL, NONE, 4, 1), RIGHT).startsWith("WRONG"));
    assertEquals("SOLVED", judge(RIGHT, outside));
    assertEquals("SOLVED", judge(RIGHT, claim(State.OPTIMAL, 2.000003, NONE, 1)));
    assertEquals(
        "WRONG it states 5 for its point",
        judge(new Claim(State.OPTIMAL, new double[] {2}, null, 5, 5, 1, List.of(), ""), SILENT));
  }

  @Test
  void onlyATrueRayRefutesAnOptimum() throws IOException {
    var ray =
        new Claim(State.UNBOUNDED, new double[] {0}, new double[] {1}, 0, NONE, 1, List.of(), "");
    assertEquals("WRONG its ray does not improve without end", judge(ray, RIGHT));
    assertEquals("SOLVED", judge(RIGHT, ray));
    assertTrue(judge(RIGHT, Claim.none(State.UNBOUNDED, 1, "")).contains("disagrees"));
    model = "max\n x^2\nend";
    assertEquals("SOLVED", judge(ray, RIGHT));
    assertEquals("WRONG the model is unbounded", judge(RIGHT, ray));
  }

  @Test
  void aQuadraticRowHoldsRelativeToItsTerms() throws IOException {
    model = "max\n x^2\nst\n [ x^2 ] - 1000 x <= 0\nend";
    assertEquals("SOLVED", judge(claim(State.OPTIMAL, 1000.001, NONE, 1), SILENT));
    for (double x : new double[] {1000.01, 1e200}) {
      String verdict = judge(claim(State.OPTIMAL, x, NONE, 1), SILENT);
      assertTrue(verdict.startsWith("WRONG its point breaks a constraint"), verdict);
    }
  }

  @Test
  void aQuadraticRowLoosensKnownValues() throws IOException {
    Claim near = claim(State.OPTIMAL, 1.99995, 3.9998, 1);
    assertEquals("WRONG 4 is feasible", judge(near, RIGHT));
    model = "max\n x^2\nst\n [ x^2 ] <= 4\nend";
    assertEquals("SOLVED", judge(near, RIGHT));
    assertEquals("WRONG 4 is feasible", judge(claim(State.OPTIMAL, 1.9998, NONE, 1), RIGHT));
    for (double published : new double[] {3.9997, 4.0003}) {
      expected = new Expected(State.OPTIMAL, published);
      assertEquals("SOLVED", judge(RIGHT, SILENT));
    }
    expected = new Expected(State.OPTIMAL, 4.001);
    assertEquals("WRONG 4.001 is feasible", judge(RIGHT, SILENT));
  }

  @ParameterizedTest
  @CsvSource({
    "[ x^2 ] - 9 x <= 0, WRONG",
    "[ x^2 ] - 9 x >= -8, SOLVED",
    "9 x - [ x^2 ] >= 0, WRONG"
  })
  void aRayMustEndUpWithinAQuadraticRow(String row, String verdict) throws IOException {
    model = "max\n x^2\nst\n " + row + "\nend";
    var ray =
        new Claim(State.UNBOUNDED, new double[] {0}, new double[] {1}, 0, NONE, 1, List.of(), "");
    assertEquals(verdict, judgeBoth(ray, SILENT).get(0).verdict().name());
  }

  @Test
  void theMeanCountsLateAndWrongRunsAtTheLimit() throws IOException {
    List<Result> results = new ArrayList<>(judgeBoth(RIGHT, claim(State.OPTIMAL, 2, 4, 10.5)));
    results.addAll(judgeBoth(claim(State.OPTIMAL, 2, 4, 0.8), claim(State.OPTIMAL, 1, 1, 0.1)));
    assertEquals(Verdict.UNSOLVED, results.get(1).verdict());
    assertEquals(0.5, Score.of(results, GQP, 10).mean(), 1e-12);
    Score scip = Score.of(results, SCIP, 10);
    assertEquals(10, scip.mean(), 1e-12);
    assertEquals(List.of(0L, 1L), List.of(scip.solved(), scip.wrong()));
  }

  @Test
  void theTimeToTheBestValueComesFromTheIncumbents() throws IOException {
    var incumbents =
        List.of(new Incumbent(0.1, new double[] {1}), new Incumbent(0.7, new double[] {2}));
    List<Result> results =
        judgeBoth(
            new Claim(State.FEASIBLE, new double[] {2}, null, 4, 9, 10, incumbents, ""), RIGHT);
    assertEquals(0.7, results.get(0).secondsToBest());
    assertEquals(1, Score.of(results, GQP, 10).bestEarly());
    assertEquals(NONE, judgeBoth(claim(State.FEASIBLE, 1, 9, 0.1), RIGHT).get(0).secondsToBest());
  }

  @ParameterizedTest
  @CsvSource({
    "max, 2, 1.995, NEAR_BEST",
    "max, 2, 1.98, FEASIBLE",
    "max, 2, 2.001, NONE",
    "min, 0, 0.0009, NEAR_BEST",
    "min, 0, 0.0011, FEASIBLE"
  })
  void aPointIsGradedAgainstTheBest(String sense, double best, double x, Quality quality)
      throws IOException {
    model = model.replace("max", sense);
    List<Result> results =
        judgeBoth(claim(State.FEASIBLE, x, NONE, 1), claim(State.FEASIBLE, best, NONE, 1));
    assertEquals(quality, results.get(0).quality());
  }

  @Test
  void theMedianTimeToTheFirstPointCountsOnlyPointsThatPass() throws IOException {
    var incumbents =
        List.of(new Incumbent(0.1, new double[] {3}), new Incumbent(0.25, new double[] {1}));
    var told = new Claim(State.FEASIBLE, new double[] {1}, null, 1, 9, 10, incumbents, "");
    List<Result> results = new ArrayList<>(judgeBoth(told, RIGHT));
    results.addAll(judgeBoth(claim(State.OPTIMAL, 2, 4, 0.75), SILENT));
    results.addAll(judgeBoth(claim(State.FEASIBLE, 3, 9, 5), SILENT));
    Score gqp = Score.of(results, GQP, 10);
    assertEquals(List.of(2L, 1L), List.of(gqp.withPoint(), gqp.nearBest()));
    assertEquals(0.5, gqp.medianToFirst());
    assertEquals(NONE, Score.of(results, SCIP, 10).medianToFirst());
  }

  @Test
  void namesStayTextInCsvAndSvg() throws Exception {
    name = "=a,\"<script>&é";
    List<Result> results = judgeBoth(RIGHT, SILENT);
    String cell = "\"'=a,\"\"<script>&é\"";
    assertEquals(
        cell + "," + cell + ",gqp,OPTIMAL,solved,4,4,0,4,0.3,0.3,,0.3",
        Csv.of(results).lines().toList().get(1));

    Canvas canvas = Plot.canvasFor(Path.of("plot.svg"));
    Plot.draw(canvas, results, List.of(GQP, SCIP), 10);
    Document svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(canvas.encode()));
    String words = svg.getDocumentElement().getTextContent();
    assertTrue(
        words.contains(name) && words.contains("gqp: 1 of 1") && words.contains("scip: 0 of 1"),
        words);
    assertEquals(0, svg.getElementsByTagName("script").getLength());
  }
}
