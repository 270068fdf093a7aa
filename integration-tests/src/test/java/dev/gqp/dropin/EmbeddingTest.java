package dev.gqp.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a user's application, itself a module, in JVMs that are set up in different ways. */
class EmbeddingTest {
  private static final Predicate<String> NATIVES =
      Pattern.compile("ortools-(linux|darwin|win32)").asPredicate();
  private static final Predicate<String> MODULES =
      Pattern.compile(
              "(solver|bridge)[/\\\\](target|\\d)|ojalgo-[\\d.]+jar|ortools-java|protobuf-java|jspecify")
          .asPredicate();
  private static final Predicate<String> REST = NATIVES.or(Pattern.compile("jna-").asPredicate());
  private static final String SOLVED = "OPTIMAL -7.0 %1$s\nOPTIMAL -7.0 %1$s";

  private static final String APPLICATION =
      """
      package app;

      import dev.gqp.ojalgo.*;
      import org.ojalgo.optimisation.*;

      public class Main {
        static ExpressionsBasedModel model(double curvature) {
          ExpressionsBasedModel model = new ExpressionsBasedModel();
          Expression sum = model.addExpression("sum").upper(3);
          Expression form = model.addExpression("form").weight(1);
          for (int j = 0; j < 3; j++) {
            Variable x = model.addVariable().lower(0).upper(2).weight(j == 0 ? -1 : 0);
            sum.set(x, 1);
            form.set(x, x, curvature);
          }
          return model;
        }

        public static void main(String[] arguments) {
          SolverGQP.register();
          if (arguments.length > 0) {
            System.out.println("linear " + model(0).minimise().getState());
            System.out.println("convex " + model(1).minimise().getState());
            System.out.println("forced " + model(0).minimise(SolverGQP.INTEGRATION).getState());
            return;
          }
          Settings plain = Settings.DEFAULT.withStrategy(Strategy.PLAIN);
          if (Boolean.getBoolean("interrupt")) {
            Thread caller = Thread.currentThread();
            java.io.File temporary = new java.io.File(System.getProperty("java.io.tmpdir"));
            Thread interrupter = new Thread(() -> {
              while (temporary.list().length == 0) {
                Thread.onSpinWait();
              }
              caller.interrupt();
            });
            interrupter.start();
            // Once the natives are unpacked, the solve may not outrun the interrupter.
            Settings waiting = plain.withListener(new dev.gqp.ojalgo.Listener() {
              @Override
              public boolean shouldStop() {
                while (temporary.list().length > 0 && interrupter.isAlive()) {
                  Thread.onSpinWait();
                }
                return false;
              }
            });
            Report report = SolverGQP.solve(model(-1), Optimisation.Sense.MIN, waiting);
            System.out.print(report.termination() + " " + Thread.interrupted() + "\\n");
          }
          for (int round = 0; round < 2; round++) {
            Report report = SolverGQP.solve(model(-1), Optimisation.Sense.MIN, plain);
            System.out.print(report.state() + " " + report.objective() + " ");
            System.out.print(report.lpSolver() + "\\n");
          }
        }
      }
      """;

  @TempDir static Path directory;

  @BeforeAll
  static void compile() throws IOException, InterruptedException {
    Files.writeString(directory.resolve("Main.java"), APPLICATION);
    Files.writeString(
        directory.resolve("module-info.java"), "module app { requires dev.gqp.ojalgo; }");
    Jvm.CURRENT.run(
        directory,
        "javac",
        List.of(
            "--release",
            "17",
            "-p",
            Jvm.path(MODULES),
            "-d",
            "app",
            "module-info.java",
            "Main.java"));
  }

  private static String onClassPath(Jvm jvm, Predicate<String> jars, String... rest)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED", "-cp"));
    arguments.add("app" + File.pathSeparator + Jvm.path(jars));
    arguments.addAll(List.of(rest));
    arguments.add(0, "-Dshut.up.ojAlgo=true");
    return jvm.run(directory, "java", arguments);
  }

  private static void assertRunsOnBothPaths(Jvm jvm) throws IOException, InterruptedException {
    assertEquals(SOLVED.formatted("GLOP"), onClassPath(jvm, MODULES.or(REST), "app.Main"));
    List<String> modular =
        List.of(
            "-Dshut.up.ojAlgo=true",
            "--enable-native-access=ortools.java",
            "--module-path=app" + File.pathSeparator + Jvm.path(MODULES),
            "--class-path=" + Jvm.path(REST),
            "--module=app/app.Main");
    assertEquals(SOLVED.formatted("GLOP"), jvm.run(directory, "java", modular));
  }

  private static void assertFallsBack(String output, String cause) {
    assertTrue(output.endsWith(SOLVED.formatted("OJALGO")), output);
    assertEquals(1, output.lines().filter(line -> line.contains(cause)).count(), output);
  }

  @Test
  void runsSilentlyOnTheClassPathAndTheModulePath() throws Exception {
    assertRunsOnBothPaths(Jvm.CURRENT);
  }

  @Test
  void runsOnJava25() throws Exception {
    Optional<Jvm> jvm = Jvm.java25();
    assumeTrue(jvm.isPresent(), "Name a JDK with -Dgqp.jdk25=HOME");
    assertRunsOnBothPaths(jvm.orElseThrow());
  }

  @Test
  void linearAndConvexModelsLoadNothingOfOrTools() throws Exception {
    String output =
        onClassPath(Jvm.CURRENT, MODULES.or(REST), "-verbose:class", "app.Main", "easy");
    for (String kind : List.of("linear", "convex", "forced")) {
      assertTrue(output.contains(kind + " OPTIMAL"), kind);
    }
    assertTrue(output.contains("dev.gqp.ojalgo.model.Routing"));
    assertFalse(output.contains("com.google.ortools."));
  }

  @Test
  void anInterruptWhileUnpackingDoesNotCostTheNatives() throws Exception {
    String temporary = "-Djava.io.tmpdir=" + Files.createDirectory(directory.resolve("empty"));
    assertEquals(
        "INTERRUPTED true\n" + SOLVED.formatted("GLOP"),
        onClassPath(Jvm.CURRENT, MODULES.or(REST), temporary, "-Dinterrupt=true", "app.Main"));
  }

  @Test
  void fallsBackWithoutThePlatformJar() throws Exception {
    String output = onClassPath(Jvm.CURRENT, MODULES.or(REST).and(NATIVES.negate()), "app.Main");
    assertFallsBack(output, "the jar with the native libraries for");
  }

  @Test
  void fallsBackWithoutOrTools() throws Exception {
    String output =
        onClassPath(Jvm.CURRENT, MODULES.and(jar -> !jar.contains("ortools-java")), "app.Main");
    assertFallsBack(output, "a jar of OR-Tools or of its dependencies is missing");
  }

  @Test
  void fallsBackWithoutATemporaryDirectory() throws Exception {
    String output =
        onClassPath(Jvm.CURRENT, MODULES.or(REST), "-Djava.io.tmpdir=absent", "app.Main");
    assertFallsBack(output, "absent is not a writable directory");
  }
}
