package dev.gqp.spark;

import dev.gqp.engine.cluster.Cluster;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** Makes each task a Spark job of its own, since a job's results only arrive together. */
final class SparkCluster implements Cluster {
  static final String GRAIN = "spark.gqp.shortestTask";

  private final JavaSparkContext context;
  private final long grainNanos;

  SparkCluster(JavaSparkContext context) {
    this.context = context;
    grainNanos = TimeUnit.MILLISECONDS.toNanos(context.getConf().getTimeAsMs(GRAIN, "200ms"));
  }

  @Override
  public int slots() {
    return context.defaultParallelism();
  }

  @Override
  public long grainNanos() {
    return grainNanos;
  }

  @Override
  public Session open(byte[] assignment) {
    Broadcast<byte[]> shared = context.broadcast(assignment);
    Function<byte[], byte[]> step = new Step(UUID.randomUUID().toString(), shared);
    return new Session() {
      @Override
      public Future<byte[]> submit(byte[] task) {
        return new SoleResult(context.parallelize(List.of(task), 1).map(step).collectAsync());
      }

      @Override
      public void close() {
        if (!context.sc().isStopped()) {
          // Cancelled tasks may still read it. Spark frees the driver's copy once it is
          // unreachable.
          shared.unpersist(false);
        }
      }
    };
  }

  private record Step(String search, Broadcast<byte[]> assignment)
      implements Function<byte[], byte[]> {
    @Override
    public byte[] call(byte[] task) {
      return IdleRunners.run(search, assignment::value, task, TaskContext.get()::isInterrupted);
    }
  }

  private record SoleResult(JavaFutureAction<List<byte[]>> job) implements Future<byte[]> {
    @Override
    public boolean cancel(boolean interrupting) {
      return job.cancel(interrupting);
    }

    @Override
    public boolean isCancelled() {
      return job.isCancelled();
    }

    @Override
    public boolean isDone() {
      return job.isDone();
    }

    @Override
    public byte[] get() throws InterruptedException, ExecutionException {
      return job.get().get(0);
    }

    @Override
    public byte[] get(long timeout, TimeUnit unit)
        throws InterruptedException, ExecutionException, TimeoutException {
      return job.get(timeout, unit).get(0);
    }
  }
}
