package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals a real comparison while a solver works on its third model. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppedComparisonTest {
  @TempDir Path folder;
  @TempDir Path scratch;
  private Process process;

  /** A dense box that neither SCIP nor the plain strategy finishes. */
  private static String hardModel() {
    var random = new Random(1);
    var text = new StringBuilder("min\n");
    var bounds = new StringBuilder("bounds\n");
    for (int i = 0; i < 80; i++) {
      for (int j = 0; j <= i; j++) {
        text.append(" + " + random.nextInt(-20, 21) + " x" + i + " * x" + j + "\n");
      }
      bounds.append(" x" + i + " <= 1\n");
    }
    return text.append(bounds).append("end\n").toString();
  }

  /** In a process group of its own, and heeding SIGINT even if the build ignores it. */
  private Process startComparison(String solver) throws IOException {
    return new ProcessBuilder(
            "setsid",
            "env",
            "--default-signal=INT",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + scratch,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "compare",
            "--scip=built-in",
            "--solvers=" + solver,
            "--time-limit=600",
            "--csv=" + folder.resolve("runs.csv"),
            "--plot=" + folder.resolve("runs.png"),
            folder.toString())
        .redirectErrorStream(true)
        .start();
  }

  /** Waits until the worker is deep in its solver, by the processor time that it has used. */
  private static void awaitWork(ProcessHandle worker) throws InterruptedException {
    Duration enough = worker.info().totalCpuDuration().orElseThrow().plusSeconds(1);
    while (worker.info().totalCpuDuration().orElseThrow().compareTo(enough) < 0) {
      Thread.sleep(10);
    }
  }

  @AfterEach
  void end() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  /** A terminal sends Ctrl-C to the whole group, workers included; kill signals one process. */
  @ParameterizedTest
  @CsvSource({"scip, -INT -- -%d, 130", "plain, -TERM %d, 143"})
  void finishedModelsAreSavedAndNothingIsLeft(String solver, String kill, int code)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("a.lp"), "max\n x^2\nbounds\n x <= 2\nend");
    Files.writeString(folder.resolve("b.lp"), "max\n x^2\nbounds\n x <= 3\nend");
    Files.writeString(folder.resolve("c.lp"), hardModel());
    process = startComparison(solver);
    BufferedReader out = process.inputReader();
    assertTrue(out.lines().anyMatch(line -> line.startsWith("b.lp")));
    List<ProcessHandle> workers = process.descendants().toList();
    assertEquals(1, workers.size());
    awaitWork(workers.get(0));

    new ProcessBuilder("bash", "-c", "kill " + kill.formatted(process.pid())).start().waitFor();
    List<String> rest = out.lines().toList();
    assertEquals(code, process.waitFor());

    String twoSolvedOfTwo = "\\S+ +" + solver + " +2 +2 +0 .*";
    assertTrue(rest.stream().anyMatch(line -> line.matches(twoSolvedOfTwo)), rest.toString());
    assertTrue(rest.contains("warning: stopped after 2 of 3 models"), rest.toString());
    assertEquals(
        List.of("a.lp solved", "b.lp solved"),
        Files.readAllLines(folder.resolve("runs.csv")).stream()
            .skip(1)
            .map(row -> row.split(",")[1] + " " + row.split(",")[4])
            .toList());
    assertTrue(ImageIO.read(folder.resolve("runs.png").toFile()).getWidth() > 0);
    assertTrue(workers.stream().noneMatch(ProcessHandle::isAlive));
    try (Stream<Path> left = Files.list(scratch)) {
      assertEquals(List.of(), left.toList());
    }
  }
}
