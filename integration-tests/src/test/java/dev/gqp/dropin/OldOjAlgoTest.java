package dev.gqp.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.ojalgo.SolverGQP;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

/** Runs the plugin on releases of ojAlgo that are too old. The build fetches their jars. */
class OldOjAlgoTest {

  @ParameterizedTest
  @ValueSource(strings = {"55.2.0", "56.2.1"})
  void everyWayInNamesTheVersionNeeded(String version, @TempDir Path directory) throws Exception {
    Path old = Path.of("target", "old", "ojalgo-" + version + ".jar").toAbsolutePath();
    assertTrue(Files.isRegularFile(old), old.toString());
    String path = old + File.pathSeparator + Jvm.path(jar -> !jar.matches(".*ojalgo-[\\d.]+jar"));
    List<String> arguments = List.of("-Dshut.up.ojAlgo=true", "-cp", path, User.class.getName());
    String message = "gqp needs ojAlgo 57.0.0 or later, but an older one is on the class path";
    assertEquals(
        List.of(message, message, message),
        Jvm.CURRENT.run(directory, "java", arguments).lines().toList());
  }

  /** Prints what each call throws. */
  static final class User {
    public static void main(String[] arguments) {
      List<Runnable> calls =
          List.of(
              SolverGQP::register,
              SolverGQP::newModel,
              () -> SolverGQP.solve(new ExpressionsBasedModel(), Sense.MIN));
      for (Runnable call : calls) {
        try {
          call.run();
        } catch (IllegalStateException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
    }
  }
}
