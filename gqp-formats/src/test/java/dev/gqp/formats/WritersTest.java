package dev.gqp.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

class WritersTest {
  private static final String SWITCHES =
      """
      Maximize
       obj: 3 x - y + 0 S1 + 0 b + [ 2 x ^2 - 6 x * y ] / 2 + 7
      Subject To
       zinc: x + 2 y <= 8.5
       when: b = 1 -> 1 <= x - y + 2 b <= 3
       band: -4 <= - y + S1 <= 3
       disc: [ x ^2 + y ^2 ] <= 64
       mix: -9 <= b + [ - 3 x * y + 0.5 S1 ^2 ] <= 9
      Bounds
       x >= 2
       -inf <= S1 <= -1
      General
       S1
      Binary
       b
      Semi-Continuous
       x S1
      SOS
       S2: S2:: y:-1 S1:0.5 x:3
       one: S1:: x:1 b:2
      End
      """;

  @TempDir Path folder;

  private ModelFile again(ModelFile model, String name) throws IOException {
    ModelFiles.write(model, folder.resolve(name));
    return ModelFiles.read(folder.resolve(name));
  }

  private String lp(ModelFile model) throws IOException {
    ModelFiles.write(model, folder.resolve("text.lp"));
    return Files.readString(folder.resolve("text.lp"));
  }

  private static ModelFile inCode(ExpressionsBasedModel model) {
    return new ModelFile(model, Sense.MIN, List.of(), List.of());
  }

  private static void assertRefused(String cause, Executable write) {
    String message = assertThrows(ModelFileException.class, write).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({"lp, m.mps", "mps, m.lp", "qplib, m.lp.gz", "qplib, m.mps"})
  void theSampleKeepsItsConstant(String from, String to) throws IOException {
    assertEquals(Models.PLANT, Models.describe(again(Models.read(Models.sample(from), "m"), to)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.lp", "m.mps"})
  void switchesAndTheOrderOfRowsAreKept(String name) throws IOException {
    assertEquals(SWITCHES, lp(again(Models.read(SWITCHES, "m"), name)));
  }

  @Test
  void aQuadraticRowInMpsIsTheFullMatrixUnhalved() throws IOException {
    Path file = folder.resolve("m.mps");
    ModelFiles.write(Models.read("st~ q: [ x^2 + 3 x*y ] <= 1~end", "m"), file);
    String text = Files.readString(file).replaceAll(" +", " ");
    assertTrue(text.endsWith("QCMATRIX q\n x x 1\n x y 1.5\n y x 1.5\nENDATA\n"), text);
  }

  @Test
  void theSamplesWithSwitchesAndQuadraticRowsAreOneModel() throws IOException {
    assertEquals(
        lp(Models.read(Models.resource("blend.lp"), "m")),
        lp(Models.read(Models.resource("blend.mps"), "m")));
  }

  @Test
  void editsAfterReadingAreWritten() throws IOException {
    ModelFile file = Models.read(SWITCHES, "m");
    file.model().getVariable(0).upper(5);
    file.model().getExpression("zinc").upper(20).set(file.model().newVariable("new").lower(0), 4);
    assertEquals(
        SWITCHES
            .replace("0 b + [", "0 b + 0 new + [")
            .replace("2 y <= 8.5", "2 y + 4 new <= 20")
            .replace("Bounds", " x_bounds: 0 <= x <= 5\nBounds"),
        lp(file));
  }

  @ParameterizedTest
  @CsvSource({
    "2 <= x <= 5,   0,  8, 2 <= x <= 8",
    "2 <= x <= 5,   0,   , x >= 2",
    "-5 <= x <= -2, -8, 0, -8 <= x <= -2"
  })
  void aLooserFarEndIsTheRangesNewOne(String range, Double lower, Double upper, String expected)
      throws IOException {
    String text = "max~ x~st~ c: -20 <= x <= 20~bounds~ %s~semi~ x~end";
    ModelFile file = Models.read(text.formatted(range), "m");
    file.model().getVariable(0).lower(lower).upper(upper);
    assertEquals(lp(Models.read(text.formatted(expected), "m")), lp(file));
  }

  @Test
  void aBoundCannotMoveTheNearEnd() throws IOException {
    ModelFile file = Models.read(SWITCHES, "m");
    file.model().getVariable(0).lower(1);
    String warnings = ModelFiles.write(file, folder.resolve("m.lp")).toString();
    assertTrue(warnings.contains("its range still begins at 2"), warnings);
    file.model().getVariable(0).lower(-1);
    assertRefused("other side of 0", () -> lp(file));
  }

  @Test
  void everyEditOfAHelperIsRefused() throws IOException {
    String row = "gqp: 2 while 4=1 of x semi-continuous";
    List<Consumer<ExpressionsBasedModel>> edits =
        List.of(
            model -> model.getExpression(row).set(4, -1),
            model -> model.getExpression(row).set(1, 1),
            model -> model.getExpression(row).set(0, 0, 1),
            model -> model.getExpression(row).lower(-1),
            model -> model.getExpression(row).upper(1),
            model -> model.newExpression(row),
            model -> model.getVariable(4).level(1));
    for (Consumer<ExpressionsBasedModel> edit : edits) {
      ModelFile file = Models.read(SWITCHES, "m");
      edit.accept(file.model());
      assertRefused("of x semi-continuous' was changed", () -> lp(file));
    }
  }

  @Test
  void theRoundingOfAHelperRowByACopyIsNoEdit() throws IOException {
    ModelFile file =
        Models.read("max~ x~st~ b = 0 -> 2 x <= 3~bounds~ x <= 4.5~gen~ x~bin~ b~end", "m");
    String before = lp(file);
    file.model().copy();
    assertEquals(2, file.model().constraints().findAny().orElseThrow().getUpperLimit().intValue());
    assertEquals(before, lp(file));
  }

  @Test
  void switchesThatWereTakenApartAreRefused() throws IOException {
    ModelFile relaxed = Models.read(SWITCHES, "m");
    relaxed.model().relax(true);
    assertRefused("relaxed", () -> lp(relaxed));

    ModelFile used = Models.read(SWITCHES, "m");
    used.model().getExpression("zinc").set(used.variables().size(), 1);
    assertRefused("row 'zinc' uses 'gqp: ", () -> lp(used));
  }

  @ParameterizedTest
  @CsvSource({"true, 0.5", "true, 3", "false, 3"})
  void aRelaxedModelHasNoIntegers(boolean soft, double upper) throws IOException {
    var model = new ExpressionsBasedModel();
    model.newVariable("x").integer().lower(0.5).upper(upper);
    assertTrue(lp(inCode(model)).contains("General"));
    model.relax(soft);
    assertEquals(List.of(), again(inCode(model), "m.mps").model().getIntegerVariables());
    assertFalse(lp(inCode(model)).contains("General"));
  }

  @Test
  void rowsOfFixedIntegersAreNotRounded() throws IOException {
    ModelFile file = Models.read("min~ x~st~ r: 1 <= 2 x <= 5~bounds~ x = 1~gen~ x~end", "m");
    String model = "MIN 1 x; r: 2 x in 1..5; int x in 1..1";
    assertEquals(model, Models.describe(again(file, "m.lp")));
    assertEquals(model, Models.describe(file));
  }

  @Test
  void aConstantThatPresolveMadeIsKept() throws IOException {
    var model = new ExpressionsBasedModel();
    model.newVariable("x").level(2);
    model.newVariable("y").lower(1).upper(3);
    model.newExpression("cost").weight(1).set(0, 5).set(1, 1);
    model.newExpression("square").weight(1).set(1, 1, 1);
    assertEquals(12, model.minimise().getValue(), 1e-9);
    assertEquals(12, again(inCode(model), "m.lp").model().minimise().getValue(), 1e-9);
    assertEquals(12, again(inCode(model.simplify()), "m.mps").model().minimise().getValue(), 1e-9);
  }

  @Test
  void decimalsKeepAllTheirDigits() throws IOException {
    var model = new ExpressionsBasedModel();
    model
        .newVariable("x")
        .weight(new BigDecimal("0.12345678901234567890123"))
        .lower(1e-30)
        .upper(1e25);
    assertEquals(
        "Minimize\n obj: 0.12345678901234567890123 x\nSubject To\nBounds\n x >= 1e-30\nEnd\n",
        lp(inCode(model)));
  }

  @Test
  void crossedLimitsStayInfeasible() throws IOException {
    ModelFile file = Models.read("min~ x~st~ r: 3 <= x <= 1~end", "m");
    assertEquals("MIN 1 x; r: 1 x in 3..1", Models.describe(again(file, "m.lp")));
    assertEquals(
        "MIN 1 x; r: 1 x in 3..; r_upper: 1 x in ..1", Models.describe(again(file, "m.mps")));
  }

  @Test
  void aRefusalLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("m.lp"), "old");
    var model = new ExpressionsBasedModel();
    assertRefused("no variables", () -> ModelFiles.write(model, Sense.MIN, file));
    model.newVariable("x").lower(1e25);
    assertRefused("'x' must be at least 1e20", () -> ModelFiles.write(model, Sense.MIN, file));
    model.getVariable(0).lower(0);
    assertRefused(
        "must end in .lp", () -> ModelFiles.write(model, Sense.MIN, folder.resolve("m.qplib")));
    assertRefused(
        "folder does not exist",
        () -> ModelFiles.write(model, Sense.MIN, folder.resolve("no/m.lp")));
    model.newExpression("disc").set(0, 0, new BigDecimal("1e400")).upper(1);
    assertRefused(
        "row 'disc' has a coefficient too large", () -> ModelFiles.write(model, Sense.MIN, file));

    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
