package dev.gqp.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.program.LpText;
import dev.gqp.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SubmitIT {
  @TempDir Path folder;

  /** What the script spark-submit runs. */
  private Process submit(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                System.getenv("SPARK_HOME") + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                Executors.MASTER));
    Executors.CONFIGURATION.forEach(
        (key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(List.of("--conf", SparkCluster.GRAIN + "=10ms", Executors.JAR));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(folder.resolve("log").toFile()).start();
  }

  @Test
  void aKilledDriverResumes() throws IOException, InterruptedException {
    Program program = SparkSolverIT.MODEL;
    Path model = Files.writeString(folder.resolve("model.lp"), LpText.of(program));
    Path file = folder.resolve("saved");
    String[] arguments = {
      "--json", "--checkpoint", file.toString(), "--checkpoint-interval", "0.5", model.toString()
    };
    Process first = submit(arguments);
    while (first.isAlive()
        && (!Files.exists(file) || Executors.below(first.toHandle()).size() < 2)) {
      Thread.sleep(5);
    }
    List<ProcessHandle> executors = Executors.below(first.toHandle());
    first.destroyForcibly();
    executors.forEach(ProcessHandle::destroyForcibly);
    assertEquals(137, first.waitFor(), Files.readString(folder.resolve("log")));
    assertEquals(2, executors.size());

    Process second = submit(arguments);
    JsonObject json = JsonParser.parseReader(second.inputReader()).getAsJsonObject();
    assertEquals(0, second.waitFor());
    double optimum = SolverGQP.solve(program.toModel(), program.sense()).objective();
    assertEquals("OPTIMAL", json.get("state").getAsString());
    assertEquals(optimum, json.get("objective").getAsDouble(), 2e-6 * Math.abs(optimum));
  }
}
