package dev.gqp.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** A Spark cluster of two executor processes with one core each, on the loopback address. */
final class Executors {
  static final String MASTER = "local-cluster[2,1,1024]";
  static final String JAR = System.getProperty("gqp.jar");

  static final Map<String, String> CONFIGURATION =
      Map.of(
          "spark.ui.enabled",
          "false",
          "spark.driver.host",
          "127.0.0.1",
          "spark.driver.bindAddress",
          "127.0.0.1",
          "spark.master.rest.enabled",
          "false",
          "spark.forest.minRegisteredResourcesRatio",
          "1",
          "spark.cores.max",
          "2",
          "spark.log.level",
          "ERROR",
          SparkCluster.GRAIN,
          "0ms");

  private Executors() {}

  static List<ProcessHandle> below(ProcessHandle driver) {
    return driver
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  static void signal(String name, ProcessHandle executor) {
    try {
      assertEquals(
          0,
          new ProcessBuilder("sh", "-c", "kill -" + name + " " + executor.pid())
              .start()
              .onExit()
              .join()
              .exitValue());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
