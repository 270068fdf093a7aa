package dev.gqp.cli.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The solvers' processes. Only one works at a time, and all end with the run or at Ctrl-C. */
final class Field implements AutoCloseable {
  private final Map<Contender, WorkerProcess> workers = new LinkedHashMap<>();
  private final Thread hook = new Thread(this::stop, "gqp-stop");
  private volatile boolean stopped;

  Field(List<Contender> solvers) {
    solvers.forEach(solver -> workers.put(solver, new WorkerProcess(Worker.class, solver.name())));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  Map<Contender, Claim> solve(Worker.Job job) throws InterruptedException {
    Map<Contender, Claim> claims = new LinkedHashMap<>();
    for (Map.Entry<Contender, WorkerProcess> worker : workers.entrySet()) {
      claims.put(worker.getKey(), worker.getValue().solve(job));
    }
    return claims;
  }

  /** Whether the processes were ended, so that the latest claims mean nothing. */
  boolean stopped() {
    return stopped;
  }

  private void stop() {
    stopped = true;
    workers.values().forEach(WorkerProcess::close);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      return;
    }
    stop();
  }
}
