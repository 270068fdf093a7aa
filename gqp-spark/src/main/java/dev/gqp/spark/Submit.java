package dev.gqp.spark;

import dev.gqp.cli.Main;
import dev.gqp.engine.cluster.ClusterScope;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** {@code gqp solve} under {@code spark-submit}, with the same options, output and exit codes. */
public final class Submit {
  private Submit() {}

  /**
   * Solves on the cluster that {@code spark-submit} names.
   *
   * @param arguments those of {@code gqp solve}
   */
  public static void main(String[] arguments) {
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    String[] command =
        Stream.concat(Stream.of("solve"), Stream.of(arguments)).toArray(String[]::new);
    int code;
    try (var context =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "gqp"))) {
      code = ClusterScope.call(new SparkCluster(context), () -> Main.run(out, err, command));
    }
    // Some cluster managers take any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }
}
