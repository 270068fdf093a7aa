package dev.gqp.spark;

import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Solves a model with the executors of a Spark application. They need gqp on their class path. */
public final class SparkSolver {
  private SparkSolver() {}

  /**
   * Like {@link SolverGQP#solve(ExpressionsBasedModel, Optimisation.Sense, Settings)}. The driver
   * solves the roots, and a model that takes under a second; each task uses one core.
   *
   * @param context stays open; its default parallelism is the number of tasks at a time
   * @param model is not changed
   * @param sense whether to minimise or maximise
   * @param settings the number of threads has no effect, and a checkpoint is a file of the driver
   * @return the result
   * @throws IllegalArgumentException also for the plain strategy or a list of all optima
   * @throws IllegalStateException if Spark gives up a task; the checkpoint is saved first
   */
  public static Report solve(
      JavaSparkContext context,
      ExpressionsBasedModel model,
      Optimisation.Sense sense,
      Settings settings) {
    return ClusterScope.call(
        new SparkCluster(Objects.requireNonNull(context, "context")),
        () -> SolverGQP.solve(model, sense, settings));
  }
}
