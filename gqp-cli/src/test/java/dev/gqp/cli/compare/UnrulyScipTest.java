package dev.gqp.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Comparisons with a stand-in for SCIP's executable that misbehaves. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnrulyScipTest {
  @TempDir Path folder;
  @TempDir Path scratch;
  private final List<ProcessHandle> started = new ArrayList<>();

  @AfterEach
  void end() {
    started.forEach(Leftovers::kill);
  }

  /** Model k, from 1 on, maximises x up to k. */
  private void writeModels(int count) throws IOException {
    for (int k = 1; k <= count; k++) {
      Files.writeString(folder.resolve(k + ".lp"), "max\n x\nbounds\n x <= " + k + "\nend");
    }
  }

  /** Hangs in a child, like a wrapper script. */
  private Path hangingScip() throws IOException {
    return StandIn.scip(
        folder, "sh -c ': > \"$0\"; exec sleep 900' '" + folder.resolve("hangs") + "'; exit");
  }

  /** A zombie has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Test
  void everyAnswerIsChecked() throws IOException {
    writeModels(5);
    Path scip =
        StandIn.scip(
            folder,
            """
            case $(grep '<= x0 <=' model.lp) in
              *1) answer 'gap limit reached' 1;;
              *2) echo garbage;;
              *3) answer 'optimal solution found' 4;;
              *4) answer 'optimal solution found' 4; echo 'ERROR: broken'; exit 7;;
              *5) echo garbage | tee solution.txt > statistics.txt;;
            esac
            """);
    Comparison run = Comparison.of(scip, folder, 600);
    assertEquals(0, run.code(), run.err());
    assertTrue(run.out().startsWith("scip is SCIP 9.9.9 at " + scip + "."), run.out());
    assertTrue(run.out().lines().anyMatch(row -> row.matches(".* - +1 +1 +0.1200")), run.out());
    assertLinesMatch(
        List.of(
            "OPTIMAL,solved,1,,0,1,0.25,,,0.12",
            "ERROR,unsolved,.*its answer cannot be read.*",
            "OPTIMAL,wrong,.*its point breaks a constraint by [^,]*,",
            "ERROR,unsolved,.*died with code 7; ERROR: broken.*",
            "ERROR,unsolved,.*its answer cannot be read.*"),
        run.rows());
  }

  @Test
  void aHangIsKilled() throws IOException {
    writeModels(1);
    Path scip = hangingScip();
    assertLinesMatch(List.of("KILLED,unsolved,.*"), Comparison.of(scip, folder, 0.1).rows());
    assertFalse(
        ProcessHandle.allProcesses()
            .anyMatch(one -> one.info().commandLine().orElse("").contains(scip.toString())));
  }

  /** In a process group of its own, and heeding SIGINT even if the build ignores it. */
  private Process startComparison(Path scip) throws IOException {
    return new ProcessBuilder(
            "/usr/bin/setsid",
            "/usr/bin/env",
            "--default-signal=INT",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + scratch,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "compare",
            "--solvers=scip",
            "--scip=" + scip,
            "--time-limit=600",
            folder.toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("out").toFile())
        .start();
  }

  /** In the signal, %1$d is the comparison and %2$d its worker. */
  @ParameterizedTest
  @CsvSource({"-INT -- -%1$d, 130", "-TERM %1$d, 143", "-KILL %1$d, 137", "-KILL %2$d, 0"})
  void nothingOutlivesASignal(String signal, int code) throws IOException, InterruptedException {
    writeModels(1);
    Process comparison = startComparison(hangingScip());
    started.add(comparison.toHandle());
    while (comparison.isAlive() && !Files.exists(folder.resolve("hangs"))) {
      Thread.sleep(10);
    }
    ProcessHandle worker = comparison.children().findFirst().orElseThrow();
    started.addAll(comparison.descendants().toList());

    String kill = "kill " + signal.formatted(comparison.pid(), worker.pid());
    new ProcessBuilder("/bin/bash", "-c", kill).start().waitFor();
    assertEquals(code, comparison.waitFor());
    while (runs(worker)) {
      Thread.sleep(10);
    }

    assertEquals(List.of(), started.stream().filter(UnrulyScipTest::runs).toList());
    assertEquals(code == 0, Files.readString(folder.resolve("out")).contains("ERROR"));
    try (Stream<Path> left = Files.list(scratch)) {
      assertEquals(List.of(), left.toList());
    }
  }
}
