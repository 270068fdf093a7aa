package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.linearsolver.MPSolver;
import dev.gqp.ortools.Natives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ScipChoiceTest {
  @TempDir Path folder;
  @TempDir Path other;

  private void assertRefused(Path scip, String reason) throws IOException {
    Comparison run = Comparison.of(scip, folder, 600);
    assertEquals(2, run.code());
    assertTrue(run.err().startsWith("error: --scip " + scip + ": " + reason), run.err());
    assertEquals("", run.out());
  }

  @Test
  void aBadFileIsRefusedBeforeAnyWork() throws IOException {
    Path model = Files.writeString(folder.resolve("m.lp"), "min\n x\nend");
    assertRefused(folder.resolve("absent"), "no such file");
    assertRefused(model, "not an executable file");
    assertRefused(folder, "not an executable file");
    assertRefused(StandIn.script(folder, "echo scip version v0.5"), "not SCIP");
    assertRefused(StandIn.script(folder, "while :; do echo noise; done"), "not SCIP");
  }

  @Test
  void thePathGivesItsFirstRealScipOrTheBuiltInOne() throws IOException, InterruptedException {
    Path namesake = StandIn.script(other, "echo scip version v0.5");
    Path scip = StandIn.scip(folder, "");
    List<String> warnings = new ArrayList<>();
    assertEquals(new Scip("9.9.9", scip), Scip.onPath(other + "::" + folder, warnings::add));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("skipped " + namesake), warnings.get(0));
    assertEquals(Scip.BUILT_IN, Scip.onPath(other.toString(), warnings::add));
    assertEquals(Scip.BUILT_IN, Scip.onPath(null, warnings::add));
  }

  @Test
  void theBuiltInVersionIsThatOfOrTools() {
    assertEquals(Optional.empty(), Natives.failure());
    MPSolver solver = MPSolver.createSolver("SCIP");
    String version = solver.solverVersion();
    solver.delete();
    assertTrue(version.startsWith("SCIP " + Scip.BUILT_IN.version() + " "), version);
  }
}
