package dev.gqp.campaign;

import dev.gqp.engine.cluster.Cluster;
import dev.gqp.engine.cluster.TaskRunner;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A cluster within this process that takes every node below a root. At random it loses its runner,
 * or runs a task twice and returns either result.
 */
public final class LocalCluster implements Cluster {
  private static final int SLOTS = 3;
  private static final int MISHAP_ODDS = 4;

  private final SplittableRandom random;
  private final AtomicInteger tasks = new AtomicInteger();

  public LocalCluster(long seed) {
    random = new SplittableRandom(seed);
  }

  public int tasks() {
    return tasks.get();
  }

  @Override
  public int slots() {
    return SLOTS;
  }

  @Override
  public long grainNanos() {
    return 0;
  }

  @Override
  public Session open(byte[] assignment) {
    return new Session() {
      private TaskRunner runner = new TaskRunner(assignment);

      @Override
      public Future<byte[]> submit(byte[] task) {
        tasks.incrementAndGet();
        byte[] result = run(task);
        if (random.nextInt(MISHAP_ODDS) == 0) {
          byte[] again = run(task);
          result = random.nextBoolean() ? again : result;
        }
        return CompletableFuture.completedFuture(result);
      }

      private byte[] run(byte[] task) {
        if (random.nextInt(MISHAP_ODDS) == 0) {
          runner.close();
          runner = new TaskRunner(assignment);
        }
        return runner.run(task, () -> false);
      }

      @Override
      public void close() {
        runner.close();
      }
    };
  }
}
