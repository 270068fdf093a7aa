package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gqp.cli.Main;
import dev.gqp.formats.ModelFiles;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.program.LpText;
import dev.gqp.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** What only a process of its own can show: a kill in mid-write, and a full disk. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CheckpointProcessTest {
  private static final Program MODEL = Trait.GENERAL.draw(1, 40);

  @TempDir Path folder;
  private Path file;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    file = folder.resolve("saved");
    model = Files.writeString(folder.resolve("model.lp"), LpText.of(MODEL));
  }

  private Process start(String fileBlocks, String interval) throws IOException {
    return new ProcessBuilder(
            "sh",
            "-c",
            "ulimit -f \"$0\" && exec \"$@\"",
            fileBlocks,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "solve",
            "--json",
            "--checkpoint",
            file.toString(),
            "--checkpoint-interval",
            interval,
            model.toString())
        .start();
  }

  private static void assertOptimal(Process process) throws IOException {
    JsonObject json = JsonParser.parseReader(process.inputReader()).getAsJsonObject();
    double optimum = SolverGQP.solve(MODEL.toModel(), MODEL.sense()).objective();
    assertEquals("OPTIMAL", json.get("state").getAsString());
    assertEquals(optimum, json.get("objective").getAsDouble(), 2e-6 * Math.abs(optimum));
  }

  /** With no interval, the process is writing nearly all the time. */
  @Test
  void aKillAtAnyMomentLeavesAFileThatResumes() throws IOException, InterruptedException {
    for (int millis : new int[] {0, 37, 110}) {
      int code = killAfterAWrite(millis);
      // A solve that ends before the kill shows nothing, so it is made again.
      while (code == 0) {
        Files.delete(file);
        code = killAfterAWrite(0);
      }
      assertEquals(137, code);
    }
    Process last = start("unlimited", "60");
    assertOptimal(last);
    assertEquals(0, last.waitFor());
    assertOnlyTheModelAndItsCheckpointAreLeft();
  }

  @Test
  void aFullDiskLeavesTheLastFileAndTheAnswer() throws IOException, InterruptedException {
    ExpressionsBasedModel read = ModelFiles.read(model).model();
    read.options.iterations_abort = 20;
    SolverGQP.solve(read, MODEL.sense(), Settings.DEFAULT.withCheckpoint(file));
    byte[] before = Files.readAllBytes(file);
    Process full = start("0", "0.05");
    assertOptimal(full);
    assertTrue(
        full.errorReader()
            .lines()
            .anyMatch(
                line -> line.startsWith("error: The checkpoint " + file + " cannot be written")));
    assertEquals(2, full.waitFor());
    assertArrayEquals(before, Files.readAllBytes(file));
    assertOnlyTheModelAndItsCheckpointAreLeft();
  }

  private int killAfterAWrite(int millis) throws IOException, InterruptedException {
    long size = size();
    Process process = start("unlimited", "0");
    while (size() == size && process.isAlive()) {
      Thread.sleep(1);
    }
    Thread.sleep(millis);
    return process.destroyForcibly().waitFor();
  }

  private long size() {
    return file.toFile().length();
  }

  private void assertOnlyTheModelAndItsCheckpointAreLeft() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(Set.of(file, model), files.collect(Collectors.toSet()));
    }
  }
}
