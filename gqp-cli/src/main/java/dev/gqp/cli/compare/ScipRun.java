package dev.gqp.cli.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gqp.cli.compare.Claim.State;
import dev.gqp.formats.ModelFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Solves models with SCIP's executable, through files in a folder that is the worker's own. */
record ScipRun(Path executable, Path folder) {
  private static final String MODEL = "model.lp";
  private static final String SETTINGS = "settings.set";
  private static final String SOLUTION = "solution.txt";
  private static final String STATISTICS = "statistics.txt";
  private static final String FINE_STATISTICS = "statistics.json";

  private static final List<String> COMMANDS =
      List.of(
          "read " + MODEL,
          "optimize",
          "write solution " + SOLUTION,
          "write statistics " + STATISTICS,
          "write statistics " + FINE_STATISTICS,
          "quit");

  /** What SCIP prints once it has read the model. */
  private static final String READ = "original problem has";

  /** Ipopt's linear algebra takes every core unless these say otherwise. */
  private static final List<String> THREAD_COUNTS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  /** The exit codes after SIGINT and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(130, 143);

  private static final long SIGNAL_PATIENCE_MILLIS = 2000;

  Claim solve(ModelFile file, Terms terms, Parent parent) throws IOException, InterruptedException {
    Program program = Program.of(file);
    for (String earlier : List.of(SOLUTION, STATISTICS, FINE_STATISTICS)) {
      Files.deleteIfExists(folder.resolve(earlier));
    }
    ScipModelFile.write(program.data(), folder.resolve(MODEL));
    Files.write(folder.resolve(SETTINGS), settings(terms));
    Process scip = start(parent);
    String complaint = follow(scip, parent);
    int code = scip.waitFor();
    double seconds = parent.secondsSinceStart();
    if (SIGNALLED.contains(code)) {
      // Ctrl-C reaches SCIP too. Answering before the parent has noticed would count as a crash.
      Thread.sleep(SIGNAL_PATIENCE_MILLIS);
    }
    if (code != 0) {
      return Claim.none(State.ERROR, seconds, "its process died with code " + code + complaint);
    }
    try {
      return ScipAnswer.read(
          program, text(SOLUTION).lines().toList(), text(STATISTICS) + text(FINE_STATISTICS));
    } catch (IOException e) {
      return Claim.none(
          State.ERROR, seconds, "its answer cannot be read: " + e.getMessage() + complaint);
    }
  }

  private static List<String> settings(Terms terms) {
    return List.of(
        "limits/time = " + terms.seconds(),
        "limits/gap = " + terms.gap(),
        "limits/absgap = " + Contender.ABSOLUTE_GAP,
        "timing/clocktype = 2", // The wall clock.
        "timing/reading = FALSE",
        "lp/threads = 1",
        "misc/catchctrlc = FALSE");
  }

  /**
   * SCIP gets its commands after the parent is told of it. Without any, it ends with the worker.
   */
  private Process start(Parent parent) throws IOException {
    var builder = new ProcessBuilder(executable.toString(), "-s", SETTINGS);
    THREAD_COUNTS.forEach(name -> builder.environment().put(name, "1"));
    Process scip = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    parent.adopt(scip);
    try (var in = new PrintWriter(scip.outputWriter(ISO_8859_1))) {
      COMMANDS.forEach(in::println);
    }
    return scip;
  }

  /** Reads SCIP's log to its end. Returns its first error as the tail of a note, or nothing. */
  private static String follow(Process scip, Parent parent) throws IOException {
    String complaint = "";
    boolean started = false;
    try (BufferedReader log = scip.inputReader(ISO_8859_1)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        if (!started && line.contains(READ)) {
          started = true;
          parent.started();
        } else if (complaint.isEmpty() && line.contains("ERROR")) {
          complaint = "; " + line.strip();
        }
      }
    }
    return complaint;
  }

  private String text(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
  }
}
