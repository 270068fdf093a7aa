package dev.gqp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFileException;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.SolverGQP;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** An edit that outgrows an M is refused by a solve, and honoured once written and read again. */
class EditedSwitchesTest {
  private static final String SEMI = "max~ x~st~ c: x - y <= 1~bounds~ 2 <= x <= 9~ y <= 4~semi~ x";

  @TempDir Path folder;

  @AfterEach
  void unregister() {
    SolverGQP.unregister();
  }

  private ModelFile edited(String text, Consumer<ExpressionsBasedModel> edit) throws IOException {
    Path path = Files.writeString(folder.resolve("m.lp"), (text + "~end").replace('~', '\n'));
    ModelFile file = ModelFiles.read(path);
    edit.accept(file.model());
    return file;
  }

  private static double optimum(ModelFile file) {
    return SolverGQP.solve(file.model(), file.sense()).objective();
  }

  private void assertNeedsRereading(double optimum, String owner, ModelFile file)
      throws IOException {
    String cause = assertThrows(IllegalArgumentException.class, () -> optimum(file)).getMessage();
    assertTrue(cause.contains("helper rows of '" + owner + "'"), cause);
    SolverGQP.register();
    assertThrows(IllegalArgumentException.class, file.model()::maximise);
    Path path = folder.resolve("edited.mps");
    assertThrows(
        ModelFileException.class, () -> ModelFiles.write(file.model(), file.sense(), path));
    ModelFiles.write(file, path);
    assertEquals(optimum, optimum(ModelFiles.read(path)), 1e-9);
  }

  @Test
  void aLooserRangeOfASemiContinuousVariable() throws IOException {
    assertNeedsRereading(
        8,
        "x semi-continuous",
        edited("max~ x~bounds~ 2 <= x <= 5~semi~ x", model -> model.getVariable(0).upper(8)));
  }

  @Test
  void whateverItsMWasDerivedFrom() throws IOException {
    String owner = "x semi-continuous";
    assertNeedsRereading(7, owner, edited(SEMI, model -> model.getVariable(1).upper(6)));
    assertNeedsRereading(6, owner, edited(SEMI, model -> model.getExpression("c").upper(2)));
    assertNeedsRereading(9, owner, edited(SEMI, model -> model.getExpression("c").set(1, -2)));
    assertNeedsRereading(9, owner, edited(SEMI, model -> model.removeExpression("c")));
    assertNeedsRereading(
        8,
        owner,
        edited(SEMI, m -> m.getExpression("c").set(m.addVariable("z").lower(0).upper(3), -1)));
  }

  @Test
  void aLooserBoundInASetOrAnIndicator() throws IOException {
    String start = "max~ x + y~st~ c: x + y <= 20~";
    String bounds = "bounds~ x <= 4~ y <= 3~";
    Consumer<ExpressionsBasedModel> edit = model -> model.getVariable(0).upper(8);
    assertNeedsRereading(8, "s", edited(start + bounds + "SOS~ s: S1:: x:1 y:2", edit));
    assertNeedsRereading(11, "d", edited(start + " d: b = 1 -> x <= 1~" + bounds + "bin~ b", edit));
  }

  @Test
  void anEditThatEveryMStillCoversIsSolved() throws IOException {
    assertEquals(3, optimum(edited(SEMI, model -> model.getVariable(1).upper(2))), 1e-9);
    assertEquals(5, optimum(edited(SEMI, model -> model.getVariable(0).upper(20))), 1e-9);
    assertEquals(5, optimum(edited(SEMI, model -> model.getVariable(1).lower(-7))), 1e-9);
  }
}
