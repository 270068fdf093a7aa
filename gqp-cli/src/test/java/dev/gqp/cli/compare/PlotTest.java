package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.cli.Main;
import dev.gqp.cli.compare.Result.Verdict;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlotTest {
  private static final List<Contender> SOLVERS =
      List.of(Contender.GQP, Contender.OJALGO, Contender.SCIP);

  private static Result result(String family, Contender solver, Verdict verdict, double seconds) {
    var instance = new Instance(Path.of("m.lp"), family, "m.lp", Expected.UNKNOWN);
    return new Result(
        instance,
        solver,
        Claim.State.OPTIMAL,
        verdict,
        Result.Quality.NEAR_BEST,
        0,
        0,
        0,
        0,
        seconds,
        0,
        0,
        "");
  }

  /** Every solver solves every model, which gives the longest curves. */
  private static List<Result> allSolved(int models) {
    var random = new Random(1);
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < models; i++) {
      for (Contender solver : SOLVERS) {
        results.add(result("box", solver, Verdict.SOLVED, Math.pow(10, random.nextDouble(-3, 1))));
      }
    }
    return results;
  }

  private static byte[] plot(String name, List<Result> results, double limit) throws IOException {
    Canvas canvas = Plot.canvasFor(Path.of(name));
    Plot.draw(canvas, results, results.stream().map(Result::solver).distinct().toList(), limit);
    return canvas.encode();
  }

  private static List<Element> elements(byte[] svg, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static List<String> texts(byte[] svg) throws Exception {
    return elements(svg, "text").stream().map(Element::getTextContent).toList();
  }

  @Test
  void theSvgOfALargeComparisonIsSmall() throws IOException {
    int bytes = plot("p.svg", allSolved(230), 10).length;
    assertTrue(bytes < 25_000, bytes + " bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "230, 10,  0 50 100 150 200,   0.001 0.01 0.1 1 10",
    "1,   0,   0 1,                0.001 0.01",
    "12,  60,  0 2 4 6 8 10 12,    0.001 0.01 0.1 1 10",
    "3,   1e9, 0 1 2 3,            0.001 0.1 10 1000 100000 10000000 1000000000"
  })
  void ticksAreFewAndRound(int models, double limit, String counts, String seconds)
      throws Exception {
    List<String> texts = texts(plot("p.svg", allSolved(models), limit));
    assertEquals(
        List.of((counts + " " + seconds).split(" ")),
        texts.stream().filter(text -> text.matches("[\\d.]+")).toList());
  }

  /** The axes run from 0.001 s at x = 60 to 10 s at 600, and from 0 at y = 404 to 4 at 44. */
  @Test
  void aCurveRisesAtEachSolvedModelOnly() throws Exception {
    List<Result> results =
        List.of(
            result("a<&>\0", Contender.GQP, Verdict.SOLVED, 1),
            result("b", Contender.GQP, Verdict.WRONG, 0.1),
            result("b", Contender.GQP, Verdict.UNSOLVED, 10),
            result("b", Contender.GQP, Verdict.SOLVED, 0));
    byte[] svg = plot("no-extension", results, 10);
    List<String> lines =
        elements(svg, "polyline").stream().map(line -> line.getAttribute("points")).toList();
    assertTrue(
        lines.contains("60.0,404.0 60.0,404.0 60.0,314.0 465.0,314.0 465.0,224.0 600.0,224.0"),
        lines.toString());
    assertTrue(texts(svg).containsAll(List.of("Models solved: a<&>?, b", "gqp: 2 of 4")));
  }

  @Test
  void aPngShowsEachSolversCurve() throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(plot("P.PNG", allSolved(9), 10)));
    int leftOfLegend = image.getWidth() * 3 / 4;
    int[] pixels = image.getRGB(0, 0, leftOfLegend, image.getHeight(), null, 0, leftOfLegend);
    for (int colour : new int[] {0xFF0072B2, 0xFF777777, 0xFFD55E00}) {
      long count = Arrays.stream(pixels).filter(pixel -> pixel == colour).count();
      assertTrue(count > 1000, count + " pixels of " + Integer.toHexString(colour));
    }
  }

  @Test
  void anotherExtensionIsRefusedBeforeTheWork(@TempDir Path folder) {
    var out = new StringWriter();
    var err = new StringWriter();
    Path pdf = folder.resolve("plot.pdf");
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            "compare",
            "--plot=" + pdf,
            "../examples/discounts.lp");
    assertEquals(2, code);
    assertTrue(err.toString().contains("must be .svg or .png"), err.toString());
    assertEquals("", out.toString());
    assertFalse(Files.exists(pdf));
  }
}
