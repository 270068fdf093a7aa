package dev.gqp.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.engine.cluster.Cluster;
import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Termination;
import dev.gqp.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.State;

@Timeout(1800)
class SparkSolverIT {
  /** Its proof takes some thousand nodes. */
  static final Program MODEL = Trait.CIRCLES.draw(2, 12);

  private static final Settings SETTINGS = Settings.DEFAULT.withThreads(1);
  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    SparkConf configuration = new SparkConf().setMaster(Executors.MASTER).setAppName("test");
    Executors.CONFIGURATION.forEach(configuration::set);
    context = new JavaSparkContext(configuration.set("spark.jars", Executors.JAR));
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static Report onSpark(Program program, Settings settings) {
    return SparkSolver.solve(context, program.toModel(), program.sense(), settings);
  }

  private static void assertAgrees(Program program, Report report) {
    Report alone = SolverGQP.solve(program.toModel(), program.sense(), SETTINGS);
    assertEquals(State.OPTIMAL, alone.state());
    assertEquals(State.OPTIMAL, report.state(), report::toString);
    assertEquals(alone.objective(), report.objective(), 2e-6 * Math.abs(alone.objective()) + 2e-9);
  }

  /** Spark's cluster, with a hand in the submission of each task. */
  private static Report meddling(
      Settings settings, BiFunction<Integer, Supplier<Future<byte[]>>, Future<byte[]>> hand) {
    Cluster spark = new SparkCluster(context);
    AtomicInteger tasks = new AtomicInteger();
    Cluster meddled =
        new Cluster() {
          @Override
          public int slots() {
            return spark.slots();
          }

          @Override
          public long grainNanos() {
            return TimeUnit.MILLISECONDS.toNanos(5);
          }

          @Override
          public Session open(byte[] assignment) {
            Session session = spark.open(assignment);
            return new Session() {
              @Override
              public Future<byte[]> submit(byte[] task) {
                return hand.apply(tasks.incrementAndGet(), () -> session.submit(task));
              }

              @Override
              public void close() {
                session.close();
              }
            };
          }
        };
    Report report =
        ClusterScope.call(meddled, () -> SolverGQP.solve(MODEL.toModel(), MODEL.sense(), settings));
    assertTrue(tasks.get() > 10, tasks + " tasks");
    return report;
  }

  private static Report atTenthTask(Consumer<ProcessHandle> mishap) {
    return meddling(
        SETTINGS,
        (number, submit) -> {
          Future<byte[]> result = submit.get();
          if (number == 10) {
            mishap.accept(Executors.below(ProcessHandle.current()).get(0));
          }
          return result;
        });
  }

  @Test
  void mediumModelsAgreeWithTheSingleMachine() {
    context.setJobGroup("medium", "medium models");
    for (Trait trait : EnumSet.range(Trait.GENERAL, Trait.MIXED)) {
      for (long seed = 0; seed < 2; seed++) {
        Program program = trait.medium(seed).program();
        assertAgrees(program, onSpark(program, SETTINGS));
      }
    }
    context.clearJobGroup();
    assertTrue(context.statusTracker().getJobIdsForGroup("medium").length > 10);
  }

  @Test
  void anExecutorMayBeKilled() {
    assertAgrees(MODEL, atTenthTask(executor -> Executors.signal("KILL", executor)));
  }

  @Test
  void anExecutorMayStraggle() {
    assertAgrees(
        MODEL,
        atTenthTask(
            executor -> {
              Executors.signal("STOP", executor);
              CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS)
                  .execute(() -> Executors.signal("CONT", executor));
            }));
  }

  @Test
  void everyTaskMayRunTwice() {
    assertAgrees(
        MODEL,
        meddling(
            SETTINGS, (number, submit) -> List.of(submit.get(), submit.get()).get(number % 2)));
  }

  @Test
  void aTaskThatSparkGivesUpEndsTheSolveWithItsCheckpointSaved(@TempDir Path folder) {
    Settings saving = SETTINGS.withCheckpoint(folder.resolve("saved"));
    Exception failure =
        assertThrows(
            IllegalStateException.class,
            () ->
                meddling(
                    saving,
                    (number, submit) ->
                        number == 10
                            ? CompletableFuture.failedFuture(new IOException("no executor is left"))
                            : submit.get()));
    assertTrue(failure.getMessage().contains("no executor is left"));
    assertTrue(Files.exists(folder.resolve("saved")));
    assertAgrees(MODEL, SolverGQP.solve(MODEL.toModel(), MODEL.sense(), saving));
  }

  @Test
  void aStoppedSolveMovesBetweenClusterAndLaptop(@TempDir Path folder) {
    Settings saving = SETTINGS.withCheckpoint(folder.resolve("saved"));
    ExpressionsBasedModel limited = MODEL.toModel();
    limited.options.iterations_abort = 20;
    Report first = SparkSolver.solve(context, limited, MODEL.sense(), saving);
    assertEquals(Termination.ITERATION_LIMIT, first.termination());
    Report second = SolverGQP.solve(limited, MODEL.sense(), saving);
    assertEquals(Termination.ITERATION_LIMIT, second.termination());
    assertTrue(MODEL.sign() * (second.bound() - first.bound()) >= -1e-9);
    assertAgrees(MODEL, onSpark(MODEL, saving));
  }

  @Test
  void aTimeLimitAndAnInterruptEndTheSolve() {
    Program endless = Trait.CIRCLES.draw(0, 40);
    assertEquals(
        Termination.TIME_LIMIT,
        onSpark(endless, SETTINGS.withTimeLimit(Duration.ofSeconds(2))).termination());
    CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS)
        .execute(Thread.currentThread()::interrupt);
    assertEquals(Termination.INTERRUPTED, onSpark(endless, SETTINGS).termination());
    assertTrue(Thread.interrupted());
  }
}
